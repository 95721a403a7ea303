import { InputError } from '../data/errors';
import { formatNumber } from '../data/format-number';
import { compile } from '../formula/compile';
import { symbolText } from '../formula/symbol';
import { descend } from './algorithms/algorithms';
import { orderComponents } from './component-order';
import { inverseNormalMatrix } from './covariance';
import type { Descent, DescentOptions } from './descent';
import { estimatesOf, type Spread } from './estimates';
import type { FitOptions, FitRequest } from './job';
import { LinearSystem } from './linear-system';
import { prepare, type Prepared } from './prepare';
import { buildProblem, modelValues, type Problem } from './problem';
import { failedResult, type CurveResult } from './result';
import { searchAlone, searchLinked } from './search';

const DEFAULT_MAX_ITERATIONS = 3000;
const SIMPLEX_STEPS_A_STEP = 20;
/** The fall in χ², in units of χ²/(n − p), that remains a thousandth of a standard error from the minimum. */
const NEGLIGIBLE_FALL = 1e-6;

export function descentOptions(problem: Problem, { algorithm, tolerance, maxIterations }: FitOptions): DescentOptions {
  return {
    algorithm,
    tolerance: tolerance ?? Math.max(1e-14, NEGLIGIBLE_FALL / problem.degreesOfFreedom),
    maxIterations: maxIterations ?? DEFAULT_MAX_ITERATIONS * (algorithm === 'nelder-mead' ? SIMPLEX_STEPS_A_STEP : 1),
  };
}

function notFinite({ model, start, points }: Prepared): InputError {
  const at = compile(model.formula.expression)
    .values(start, points.x)
    .findIndex((y) => !Number.isFinite(y));
  const values = model.parameters.map(({ name }, i) => `${symbolText(name)} = ${formatNumber(start[i])}`).join(', ');
  const where = at < 0 ? 'χ² overflows' : `The model is not finite at x = ${formatNumber(points.x[at])}`;
  return new InputError(`${where}${values && `, with ${values}`}. Change the values, the bounds or the range.`);
}

function reasonFor({ stop, iterations }: Descent, { tolerance }: DescentOptions): string {
  return stop === 'converged'
    ? `Converged after ${iterations} steps: no step lowers χ² by more than ${tolerance.toExponential(0)} of itself.`
    : `Stopped at the limit of ${iterations} steps while χ² was still falling.`;
}

const MIXED_WEIGHTS =
  'This global fit mixes weighted and unweighted curves, so the unweighted ones have almost no say. Give all of them weights, or none.';

function report(system: LinearSystem, descent: Descent, options: DescentOptions): CurveResult[] {
  const { problem } = system;
  const unknowns = orderComponents(problem, descent.values);
  system.settleAt(unknowns);
  const { chiSquare } = descent;
  const covariance = inverseNormalMatrix(system);
  const { degreesOfFreedom } = problem;
  const allPoints = degreesOfFreedom + unknowns.length;
  const reason = reasonFor(descent, options);
  const mixesWeights = problem.blocks.some(({ curve }) => !curve.noise.sigma !== !problem.blocks[0].curve.noise.sigma);

  return system.states.map(({ block, chiSquare: own }, b): CurveResult => {
    const { request, rows, noise } = block.curve;
    const notes = [...block.curve.notes, ...(mixesWeights ? [MIXED_WEIGHTS] : [])];
    const { matrix, determined } = covariance.blocks[b];
    const method = 'textbook covariance, probably too narrow';
    const textbook: Spread = { matrix, scale: chiSquare / degreesOfFreedom, degreesOfFreedom, method };
    const values = modelValues(block, unknowns);
    const columns = block.unknowns.map((position) => problem.unknowns[position]);
    const { parameters, derived, correlations } = estimatesOf({
      block,
      unknowns: columns,
      determined,
      values,
      textbook,
      best: textbook,
    });
    return {
      name: request.curve.name,
      status: descent.stop === 'converged' ? 'converged' : 'not converged',
      reason,
      points: rows.length,
      chiSquare: own,
      // Each curve carries the shared unknowns in proportion to its points.
      reducedChiSquare: own / (rows.length - block.ownCount - (problem.sharedCount * rows.length) / allPoints),
      weights: noise.weighting,
      parameters,
      intervalMethod: method,
      derived,
      correlations,
      notes: descent.stop === 'converged' ? notes : [...notes, reason],
    };
  });
}

function fitPrepared(curves: Prepared[], options: FitOptions, search: boolean): CurveResult[] {
  const system = new LinearSystem(buildProblem(curves));
  const settings = descentOptions(system.problem, options);
  const descent = search
    ? (curves.length > 1 ? searchLinked : searchAlone)(system, settings)
    : descend(system, system.problem.start, settings);
  if (descent.stop === 'not finite') throw notFinite(curves[0]);
  return report(system, descent, settings);
}

/** A curve whose model is not finite must be found before it can spoil the curves that it is linked to. */
function checkFinite(curve: Prepared, search: boolean): void {
  const system = new LinearSystem(buildProblem([curve]));
  if (Number.isFinite(system.evaluate(system.problem.start))) return;
  const found = search && searchAlone(system, descentOptions(system.problem, {}));
  if (!found || found.stop === 'not finite') throw notFinite(curve);
  curve.start = modelValues(system.problem.blocks[0], found.values);
}

function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

/** Fits curves that global parameters tie together. One that cannot be fitted gets its reason, and the rest go on. */
export function fitLinked(requests: FitRequest[], options: FitOptions): CurveResult[] {
  const results: CurveResult[] = [];
  const curves: Prepared[] = [];
  const positions: number[] = [];
  const needsSearch = ({ settings }: Prepared): boolean =>
    options.search ? options.search === 'global' : settings.some(({ value }) => value === null);

  requests.forEach((request, position) => {
    try {
      const curve = prepare(request);
      if (requests.length > 1) checkFinite(curve, needsSearch(curve));
      curves.push(curve);
      positions.push(position);
    } catch (error) {
      results[position] = failedResult(request.curve.name, reasonOf(error));
    }
  });
  if (curves.length === 0) return results;

  try {
    fitPrepared(curves, options, curves.some(needsSearch)).forEach((result, i) => (results[positions[i]] = result));
  } catch (error) {
    for (const position of positions) results[position] = failedResult(requests[position].curve.name, reasonOf(error));
  }
  return results;
}
