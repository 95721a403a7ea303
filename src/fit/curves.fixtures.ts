import { createCurve } from '../data/curve';
import { seededRandom } from '../numerics/random';
import { runJob } from './run-job';

export const LAGS = Float64Array.from({ length: 120 }, (_, i) => 1e-6 * 10 ** (i / 20));

/** The closed form, written out here so that tests do not lean on the formula compiler. */
export function fcs(lag, { N = 5, tauD = 3e-4, kappa = 5, T = 0, tauT = 3e-6, offset = 0 } = {}) {
  const diffusion = 1 / (1 + lag / tauD) / Math.sqrt(1 + lag / (kappa * kappa * tauD));
  return offset + ((1 + (T / (1 - T)) * Math.exp(-lag / tauT)) * diffusion) / N;
}

/** A curve of `truth`, a function of the lag or the parameters of `fcs`, with independent Gaussian noise. */
export function noisyCurve(truth = {}, { seed = 1, noise = 1e-3, x = LAGS, ...fields } = {}) {
  const random = seededRandom(seed);
  const y = x.map((lag) => (typeof truth === 'function' ? truth(lag) : fcs(lag, truth)) + noise * random.normal());
  return createCurve({ kind: 'correlation', name: `curve ${seed}`, x, y, sigma: x.map(() => noise || 1), ...fields });
}

export function fitOne(curve, request = {}, options = {}) {
  return runJob({ ...options, curves: [{ curve, model: 'fcs-3d', ...request }] }).curves[0];
}

export const relativeError = (value, reference) => Math.abs(value / reference - 1);
