import { createCurve, seededRandom } from '../dist/index.js';

export const KAPPA = 5;

export function triplet(lag, [N, tauD, T, tauT, offset]) {
  const diffusion = 1 / (1 + lag / tauD) / Math.sqrt(1 + lag / (KAPPA * KAPPA * tauD));
  return offset + ((1 + (T / (1 - T)) * Math.exp(-lag / tauT)) * diffusion) / N;
}

export const NAMES = ['N', 'tauD', 'T', 'tauT', 'offset'];
/** One start for every curve; the true values lie up to a factor of two from it. */
export const START = [5, 3e-4, 0.15, 4e-6, 0];

const BOUNDS = {
  N: { min: 1e-3, max: 1e5 },
  tauD: { min: 1e-6, max: 100 },
  T: { min: 0, max: 0.9 },
  tauT: { min: 1e-7, max: 1e-4 },
};

/** Noisy curves of 180 points from 0.2 µs to 2 s. `shared` gives them all the same τD. */
export function tripletCurves(count, { shared = false } = {}) {
  const random = seededRandom(1);
  const x = Float64Array.from({ length: 180 }, (_, i) => 2e-7 * 1e7 ** (i / 179));
  return Array.from({ length: count }, (_, i) => {
    const truth = START.map((value, j) => (shared && j === 1 ? 1.3 * value : value * 2 ** (2 * random.uniform() - 1)));
    const sigma = x.map((lag) => (0.002 + 0.02 * Math.sqrt(2e-7 / lag)) / truth[0]);
    const y = x.map((lag, k) => triplet(lag, truth) + sigma[k] * random.normal());
    return createCurve({ name: `${i}`, x, y, sigma });
  });
}

export function localJob(curves, model = 'fcs-3d-triplet', global = []) {
  const settings = NAMES.map((name, j) => [name, { value: START[j], global: global.includes(name), ...BOUNDS[name] }]);
  const parameters = { ...Object.fromEntries(settings), kappa: { value: KAPPA, fixed: true } };
  return { search: 'local', curves: curves.map((curve) => ({ curve, model, weights: 'sigma', parameters })) };
}
