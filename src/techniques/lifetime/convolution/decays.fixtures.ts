import { createCurve } from '../../../data/curve';
import { poisson } from '../../../numerics/poisson';
import { seededRandom } from '../../../numerics/random';
import { erfc } from '../../../numerics/special';

export const STEP = 25e-12;
const SIGMA = 1e-10;
const TIMES = Float64Array.from({ length: 1000 }, (_, i) => i * STEP);

/** A Gaussian pulse at `centre` convolved with e^(−t/τ), in closed form. */
const convolved = (t, tau) =>
  0.5 * Math.exp(SIGMA ** 2 / (2 * tau ** 2) - t / tau) * erfc((SIGMA / tau - t / SIGMA) / Math.SQRT2);

/** `terms` are [amplitude, lifetime]. With a seed the counts are drawn, else they are the expected ones. */
export function decayOf(terms, { centre = 3e-9, background = 5, period = 0, seed = 0 } = {}) {
  const random = seededRandom(seed);
  const delays = Array.from({ length: period ? 60 : 1 }, (_, m) => m * period);
  const y = TIMES.map((t) => {
    let level = background;
    for (const [a, tau] of terms) for (const delay of delays) level += a * convolved(t - centre + delay, tau);
    return seed ? poisson(random, level) : level;
  });
  return createCurve({ name: 'decay', kind: 'decay', x: TIMES, y });
}

export const RESPONSE = {
  name: 'response',
  step: STEP,
  counts: TIMES.map((t) => 2 + 1e5 * Math.exp(-((t - 3e-9) ** 2) / (2 * SIGMA ** 2))),
};
