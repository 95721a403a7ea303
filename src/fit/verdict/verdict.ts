import { formatNumber, formatQuantity } from '../../data/format-number';
import { byKind, factsOf, startOf } from '../../data/kinds';
import { symbolText } from '../../formula/symbol';
import { packedMap } from '../../numerics/packed-map';
import { isAtBound } from '../intervals/intervals';
import type { Solution, SolvedCurve } from '../intervals/solution';
import { MOST_ITERATIONS } from '../job';
import type { ParameterDefinition } from '../model/model';
import { correlationOf, type CurveResult, type Estimate } from '../result';
import { falseMinimumNote } from './false-minimum';
import { doubt, type Note, type Remedy } from './note';
import { findStructure } from './residual-structure';

/** A scale whose interval spans more than this factor is not worth quoting. */
const WIDEST_RATIO = 30;
const WIDEST_FRACTION = 0.8;
const INSEPARABLE = 0.98;
const POOR_REDUCED_CHI_SQUARE = 2.5;

/** What a technique holds against the fit of one of its curves. */
export type Check = (curve: SolvedCurve, result: CurveResult) => Note[];

export interface VerdictRules {
  checks?: Check[];
}

const rulesOf = byKind<VerdictRules>({});

const listed = (names: string[]): string => new Intl.ListFormat('en-GB').format(names.map(symbolText));

function isLoose({ role, positive, min }: ParameterDefinition, { interval }: Estimate): boolean {
  if (!interval) return false;
  const [low, high] = interval;
  return (
    !Number.isFinite(high - low) ||
    (positive && high > WIDEST_RATIO * low) ||
    (role === 'amplitude' && min === 0 && low < 0) ||
    (role === 'fraction' && high - low > WIDEST_FRACTION)
  );
}

function boundNotes(solution: Solution, { block, values, unknowns }: SolvedCurve, notes: Note[]): void {
  block.free.forEach((index, j) => {
    if (!isAtBound(solution, block.unknowns[j])) return;
    const { name, unit, role } = block.curve.model.parameters[index];
    const side = values[index] <= unknowns[j].min ? 'lower' : 'upper';
    // No background at all is as good a finding as any.
    if (role === 'offset' && values[index] === 0 && block.curve.noise.weighting === 'poisson') return;
    const isNatural =
      role === 'fraction' ? values[index] === 0 || values[index] === 1 : role === 'amplitude' && values[index] === 0;
    const remedy = isNatural
      ? 'The data do not need this term: try a simpler model.'
      : 'Widen the bound, or fix the value.';
    notes.push(
      doubt(
        'at-bound',
        `${symbolText(name)} is at its ${side} bound (${formatQuantity(values[index], unit)}). ${remedy}`,
      ),
    );
  });
}

function determinationNotes({ block }: SolvedCurve, result: CurveResult, notes: Note[]): void {
  const free = packedMap(block.free, (index) => block.curve.model.parameters[index]);
  const isRough = ({ name, role }: ParameterDefinition): boolean => {
    const { value, interval } = result.parameters[name];
    return role !== 'offset' && !!interval && !(interval[1] - interval[0] < Math.abs(value));
  };
  const rough = free.filter(isRough);
  const tangled =
    rough.length === 0
      ? []
      : free.filter((a) =>
          free.some(
            (b) =>
              a !== b &&
              (rough.includes(a) || rough.includes(b)) &&
              Math.abs(correlationOf(result, a.name, b.name)) > INSEPARABLE,
          ),
        );
  const loose = free.filter(
    (parameter) => !tangled.includes(parameter) && isLoose(parameter, result.parameters[parameter.name]),
  );
  if (tangled.length > 0) {
    notes.push(
      doubt(
        'inseparable',
        `The data cannot tell ${listed(tangled.map(({ name }) => name))} apart. Fix one, share it between curves, or try a simpler model.`,
      ),
    );
  }
  if (loose.length > 0) {
    const pronoun = loose.length > 1 ? 'them' : 'it';
    notes.push(
      doubt(
        'undetermined',
        `The data do not determine ${listed(loose.map(({ name }) => name))}. Fix ${pronoun}, share ${pronoun} between curves, or try a simpler model.`,
      ),
    );
  }
}

function residualNotes(
  solution: Solution,
  curve: SolvedCurve,
  { reducedChiSquare, weights }: CurveResult,
  notes: Note[],
): void {
  const structure = findStructure(curve, reducedChiSquare, solution.system.problem.roundingNoise);
  if (structure) {
    const data = curve.block.curve.curve;
    const place = formatQuantity(startOf(data) + structure.x, factsOf(data.kind).xUnit, 2);
    notes.push(
      doubt(
        'residual-structure',
        `The residuals have structure that noise does not explain: near ${place} the data lie ${structure.above ? 'above' : 'below'} the model. Compare other models, or narrow the range.`,
      ),
    );
  } else if (reducedChiSquare > POOR_REDUCED_CHI_SQUARE && weights !== 'none') {
    notes.push(
      doubt(
        'poor-chi-square',
        `χ²red is ${formatNumber(reducedChiSquare)}: the model misses the data, or the errors are too small. Compare other models, or choose other weights.`,
      ),
    );
  }
}

/** What is true of the linked curves as a whole. */
export function linkNotes({ curves }: Solution, sharedNoiseCounted: boolean): Note[] {
  if (curves.length === 1) return [];
  const prepared = curves.map(({ block }) => block.curve);
  const notes: Note[] = [];
  if (prepared.some(({ noise }) => !noise.sigma !== !prepared[0].noise.sigma)) {
    notes.push(
      doubt(
        'mixed-weights',
        'This global fit mixes weighted and unweighted curves, so the unweighted ones have almost no say. Give all of them weights, or none.',
      ),
    );
  }
  const runs = prepared.flatMap(({ request }) => request.recording ?? []);
  if (!sharedNoiseCounted && new Set(runs).size < runs.length) {
    notes.push(
      doubt(
        'shared-run',
        'Curves of the same run saw the same molecules, so the intervals of global parameters are too narrow. Link one curve of each run, or link averages.',
      ),
    );
  }
  return notes;
}

function moreIterations({ options }: Solution): Remedy | undefined {
  const maxIterations = Math.min(MOST_ITERATIONS, 10 * options.maxIterations);
  return maxIterations > options.maxIterations
    ? { label: 'Raise the iteration limit', options: { maxIterations } }
    : undefined;
}

/** Adds to `notes` what a careful reader would hold against the fit, each with what to try. */
export function addVerdict(solution: Solution, curve: SolvedCurve, result: CurveResult, notes: Note[]): void {
  if (result.status === 'not converged') {
    notes.push(
      doubt(
        'not-converged',
        'The search did not converge, so these values are not a minimum. Raise the iteration limit, or fix a parameter.',
        moreIterations(solution),
      ),
    );
  }
  boundNotes(solution, curve, notes);
  determinationNotes(curve, result, notes);
  for (const check of rulesOf(curve.block.curve.curve.kind).checks ?? []) notes.push(...check(curve, result));
  residualNotes(solution, curve, result, notes);
  const missesWidely = result.weights === 'none' || result.reducedChiSquare > POOR_REDUCED_CHI_SQUARE;
  const falseMinimum = falseMinimumNote(solution, curve, notes, missesWidely);
  // It comes first, as the advice of the other notes does not help in a false minimum.
  if (falseMinimum) notes.unshift(falseMinimum);
}
