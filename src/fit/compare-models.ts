import { InputError } from '../data/errors';
import { fTestProbability } from '../numerics/distributions';
import { combine, dot } from '../numerics/least-squares';
import { clamp } from '../numerics/summary';
import { effectiveNoise } from './intervals/intervals';
import type { Solution } from './intervals/solution';
import type { FitRequest } from './job';
import type { ModelSpec } from './model/model-spec';
import { resolveModel } from './model/resolve-model';
import { sharesNoise } from './noise-rules';
import { prepare } from './prepare';
import { solve } from './search/solve';
import { isCounted } from './weights';

export interface Candidate {
  model: ModelSpec;
  name: string;
  freeParameters: number;
  chiSquare: number;
  reducedChiSquare: number;
  aicc: number;
  akaikeWeight: number;
  bic: number;
  /** Against the best candidate with fewer parameters; null for the simplest. It presumes that one contains the other. */
  fTest: number | null;
  /** Like a difference of BIC, but allowing for correlated noise; 0 for the recommended model. */
  score: number;
}

export interface Comparison {
  /** The recommended one first. */
  candidates: Candidate[];
  basis: string;
  /** Those that could not be fitted, with the reason. */
  failures: string[];
}

/** Orthonormal vectors that span the columns, without those that add nothing. */
function orthonormal(columns: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const rest = basis.reduce((left, axis) => combine([left, axis], Float64Array.of(1, -dot(left, axis))), column);
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-7 * Math.sqrt(dot(column, column))) basis.push(rest.map((value) => value / length));
  }
  return basis;
}

/**
 * By how much the model's free parameters lower χ² through following noise alone. For independent noise that is 1 each;
 * a parameter that can follow noise which many lags share gains far more. The noise is judged from the `closest` fit.
 */
function noiseGain(solution: Solution, closest: Solution): number {
  const [curve] = solution.curves;
  const { source, inflation } = effectiveNoise(closest, closest.curves[0]);
  const basis = orthonormal(curve.linearised.columns);
  const followed = inflation * source.covarianceOf(basis).reduce((total, row, j) => total + row[j], 0);
  // A parameter that has no pull at this minimum was still free to find one.
  const gain = basis.length > 0 ? (followed * curve.unknowns.length) / basis.length : 0;
  if (curve.source) return gain;
  const { residuals } = closest.curves[0].linearised;
  const neighbours = clamp(dot(residuals.subarray(1), residuals) / dot(residuals, residuals) || 0, 0, 0.95);
  return (gain * (1 + neighbours)) / (1 - neighbours);
}

/** Fits each request, which must differ in model and parameters only, and ranks them. */
export function compareModels(requests: FitRequest[]): Comparison {
  const failures: string[] = [];
  const fits = requests.flatMap((request) => {
    const { name } = resolveModel(request.model);
    try {
      // Weights that depend on the model would make the χ² values incomparable.
      const solution = solve(
        [prepare({ ...request, weights: request.weights === 'model' ? 'spline' : request.weights })],
        { search: 'global' },
      );
      return [
        {
          model: request.model,
          name,
          solution,
          chiSquare: solution.descent.chiSquare,
          freeParameters: solution.descent.values.length,
        },
      ];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(`${name}: ${error.message}`);
      return [];
    }
  });
  if (fits.length === 0) throw new InputError(failures[0] ?? 'Choose at least one model.');

  const closest = fits.reduce((a, b) => (b.chiSquare < a.chiSquare ? b : a)).solution;
  const { source, block } = closest.curves[0];
  const points = block.curve.rows.length;
  const rated = fits.map(({ solution, ...fit }) => {
    const { chiSquare, freeParameters } = fit;
    // Unless it is that of counting, the size of the noise is one more parameter.
    const [misfit, count] = isCounted(block.curve.noise)
      ? [chiSquare, freeParameters]
      : [points * Math.log(chiSquare / points), freeParameters + 1];
    const simpler = fits
      .filter((other) => other.freeParameters < freeParameters)
      .sort((a, b) => a.chiSquare - b.chiSquare)
      .at(0);
    const added = freeParameters - (simpler?.freeParameters ?? 0);
    const reducedChiSquare = chiSquare / (points - freeParameters);
    return {
      ...fit,
      reducedChiSquare,
      aicc: misfit + 2 * count + (2 * count * (count + 1)) / Math.max(1, points - count - 1),
      bic: misfit + count * Math.log(points),
      fTest: simpler
        ? fTestProbability((simpler.chiSquare - chiSquare) / added / reducedChiSquare, added, points - freeParameters)
        : null,
      score:
        chiSquare +
        Math.log(points) * noiseGain(solution, closest) +
        freeParameters * 1e4 * closest.system.problem.roundingNoise,
    };
  });

  rated.sort((a, b) => a.score - b.score);
  const lowestAicc = Math.min(...rated.map(({ aicc }) => aicc));
  const support = rated.map(({ aicc }) => Math.exp((lowestAicc - aicc) / 2));
  const gainEach = noiseGain(closest, closest) / closest.descent.values.length || 1;
  return {
    candidates: rated.map((one, i) => ({
      ...one,
      akaikeWeight: support[i] / support.reduce((a, b) => a + b),
      score: (one.score - rated[0].score) / gainEach,
    })),
    basis:
      source?.method.replace('sandwich estimate', 'noise') ??
      `correlation of neighbouring residuals${sharesNoise(block.curve.curve) ? ', a rough guide; runs, or a count rate and duration, would give a better one' : ''}`,
    failures,
  };
}
