import { formatNumber, formatQuantity } from '../../data/format-number';
import { KINDS } from '../../data/kinds';
import { evaluateScalar } from '../../formula/compile';
import { symbolText } from '../../formula/symbol';
import { packedMap } from '../../numerics/packed-map';
import { decayNotes } from '../../techniques/lifetime/checks';
import { isAtBound } from '../intervals/intervals';
import type { Solution, SolvedCurve } from '../intervals/solution';
import type { ParameterDefinition } from '../model/model';
import { predicted } from '../predictor';
import { correlationOf, type CurveResult, type Estimate } from '../result';
import { findStructure } from './residual-structure';

/** A scale whose interval spans more than this factor is not worth quoting. */
const WIDEST_RATIO = 30;
const WIDEST_FRACTION = 0.8;
const INSEPARABLE = 0.98;
const POOR_REDUCED_CHI_SQUARE = 2.5;

const RECOVERED = 0.85;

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

function boundNotes(solution: Solution, { block, values, unknowns }: SolvedCurve, notes: string[]): void {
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
    notes.push(`${symbolText(name)} is at its ${side} bound (${formatQuantity(values[index], unit)}). ${remedy}`);
  });
}

function determinationNotes({ block }: SolvedCurve, result: CurveResult, notes: string[]): void {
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
      `The data cannot tell ${listed(tangled.map(({ name }) => name))} apart. Fix one, share it between curves, or try a simpler model.`,
    );
  }
  if (loose.length > 0) {
    const pronoun = loose.length > 1 ? 'them' : 'it';
    notes.push(
      `The data do not determine ${listed(loose.map(({ name }) => name))}. Fix ${pronoun}, share ${pronoun} between curves, or try a simpler model.`,
    );
  }
}

function rangeNotes({ block, values }: SolvedCurve, notes: string[]): void {
  const { model, points, curve } = block.curve;
  if (curve.kind !== 'correlation') return;
  for (const index of block.free) {
    const { name, time } = model.parameters[index];
    if (!time) continue;
    const seconds = time.type === 'parameter' ? values[index] : evaluateScalar(time, values);
    if (seconds >= points.x[0] && seconds <= points.x[points.x.length - 1]) continue;
    const subject = time.type === 'parameter' ? symbolText(name) : `The time that ${symbolText(name)} sets`;
    notes.push(
      `${subject} (${formatQuantity(seconds, 's')}) lies outside the fitted range, so it is extrapolated. Widen the range, or fix it.`,
    );
  }
}

function plateauNotes({ block: { curve }, values }: SolvedCurve, { derived }: CurveResult, notes: string[]): void {
  if (!('plateau' in derived)) return;
  const model = predicted(curve, values);
  const reached = (model[model.length - 1] - model[0]) / (derived.plateau.value - model[0]);
  if (reached < RECOVERED) {
    notes.push(
      `The data cover only ${Math.round(100 * reached)}% of the recovery, so the mobile fraction and the half time are extrapolated. Record for longer.`,
    );
  }
}

function residualNotes(
  solution: Solution,
  curve: SolvedCurve,
  { reducedChiSquare, weights }: CurveResult,
  notes: string[],
): void {
  const structure = findStructure(curve, reducedChiSquare, solution.system.problem.roundingNoise);
  if (structure) {
    const place = formatQuantity(structure.x, KINDS[curve.block.curve.curve.kind].xUnit, 2);
    notes.push(
      `The residuals have structure that noise does not explain: near ${place} the data lie ${structure.above ? 'above' : 'below'} the model. Compare other models, or narrow the range.`,
    );
  } else if (reducedChiSquare > POOR_REDUCED_CHI_SQUARE && weights !== 'none') {
    notes.push(
      `χ²red is ${formatNumber(reducedChiSquare)}: the model misses the data, or the errors are too small. Compare other models, or choose other weights.`,
    );
  }
}

/** What is true of the linked curves as a whole. */
export function linkNotes({ curves }: Solution, sharedNoiseCounted: boolean): string[] {
  if (curves.length === 1) return [];
  const prepared = curves.map(({ block }) => block.curve);
  const notes: string[] = [];
  if (prepared.some(({ noise }) => !noise.sigma !== !prepared[0].noise.sigma)) {
    notes.push(
      'This global fit mixes weighted and unweighted curves, so the unweighted ones have almost no say. Give all of them weights, or none.',
    );
  }
  const runs = prepared.flatMap(({ request }) => request.recording ?? []);
  if (!sharedNoiseCounted && new Set(runs).size < runs.length) {
    notes.push(
      'Curves of the same run saw the same molecules, so the intervals of global parameters are too narrow. Link one curve of each run, or link averages.',
    );
  }
  return notes;
}

/** Adds to `notes` what a careful reader would hold against the fit, each with what to try. */
export function addVerdict(solution: Solution, curve: SolvedCurve, result: CurveResult, notes: string[]): void {
  if (result.status === 'not converged') {
    notes.push(
      'The search did not converge, so these values are not a minimum. Raise the iteration limit, or fix a parameter.',
    );
  }
  boundNotes(solution, curve, notes);
  determinationNotes(curve, result, notes);
  rangeNotes(curve, notes);
  if (curve.block.curve.curve.kind === 'frap') plateauNotes(curve, result, notes);
  if (curve.block.curve.curve.kind === 'decay') notes.push(...decayNotes(curve));
  residualNotes(solution, curve, result, notes);
}
