import { InputError } from '../data/errors';
import { packedMap } from '../numerics/packed-map';
import { estimatesOf } from './intervals/estimates';
import { bestSpreads, textbookSpread } from './intervals/intervals';
import type { Solution } from './intervals/solution';
import type { FitOptions, FitRequest } from './job';
import { isPointwise } from './predictor';
import { prepare } from './prepare';
import type { Prepared } from './prepared';
import { failedResult, type CurveResult } from './result';
import { solve, withFiniteStart } from './search/solve';
import { textsOf } from './verdict/note';
import { qualityOf } from './verdict/quality';
import { addVerdict, linkNotes } from './verdict/verdict';

function reasonFor({ descent: { stop, iterations } }: Solution): string {
  return stop === 'converged'
    ? `Converged after ${iterations} steps: χ² has stopped falling, to within the tolerance.`
    : `Stopped at the limit of ${iterations} steps while χ² was still falling.`;
}

function report(solution: Solution, { intervals, quality }: FitOptions): CurveResult[] {
  const { degreesOfFreedom, sharedCount, unknowns } = solution.system.problem;
  const spreads = intervals === 'covariance' ? null : bestSpreads(solution);
  const reason = reasonFor(solution);
  const sharedNotes = linkNotes(solution, spreads?.[0].method.startsWith('jackknife') ?? false);

  return packedMap(solution.curves, (curve, b) => {
    const { block, chiSquare } = curve;
    const { request, rows, noise, notes } = block.curve;
    const textbook = textbookSpread(solution, curve);
    const best = spreads?.[b] ?? textbook;
    const { parameters, derived, correlations } = estimatesOf(curve, textbook, best);
    // Each curve carries the shared unknowns in proportion to its points.
    const share = (sharedCount * rows.length) / (degreesOfFreedom + unknowns.length);
    const verdict = notes.concat(sharedNotes);
    const result: CurveResult = {
      name: request.curve.name,
      status: solution.descent.stop === 'converged' ? 'converged' : 'not converged',
      reason,
      points: rows.length,
      chiSquare,
      reducedChiSquare: chiSquare / (rows.length - block.ownCount - share),
      weights: noise.weighting,
      parameters,
      intervalMethod: best.method,
      derived,
      correlations,
      quality: quality && isPointwise(block.curve) ? qualityOf(curve) : null,
      notes: [],
      verdict,
    };
    addVerdict(solution, curve, result, verdict);
    result.notes = textsOf(verdict);
    return result;
  });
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
  requests.forEach((request, position) => {
    try {
      curves.push(requests.length > 1 ? withFiniteStart(prepare(request), options) : prepare(request));
      positions.push(position);
    } catch (error) {
      results[position] = failedResult(request.curve.name, reasonOf(error));
    }
  });
  if (curves.length === 0) return results;

  try {
    report(solve(curves, options), options).forEach((result, i) => (results[positions[i]] = result));
  } catch (error) {
    for (const position of positions) results[position] = failedResult(requests[position].curve.name, reasonOf(error));
  }
  return results;
}
