import type { Curve, Range } from '../../data/curve';

/** Below this an autocorrelation shows its detector (dead time, afterpulsing) more than its sample. */
const AUTO_START_SECONDS = 1e-6;
/** Two detectors have no afterpulses in common, but antibunching and rotation still reach this far. */
const CROSS_START_SECONDS = 1e-7;
/** A curve that ends earlier was recorded for its shortest lags, and keeps them. */
const DIFFUSION_REACH_SECONDS = 1e-4;
/** Lags beyond this share of a run rest on too few independent samples. */
const LONGEST_SHARE_OF_RUN = 0.1;
/** G = −1 means that no photon pair was counted at all. */
const NO_PAIRS = -0.999;
const FEWEST_POINTS = 12;

/** The range an expert would start with: without dead time, afterpulsing and lags that the run hardly filled. */
export function defaultRange({ x, y, correlation, duration, repeats }: Curve): Range {
  let first = 0;
  let last = x.length - 1;

  while (first < last && !(y[first] > NO_PAIRS)) first++;
  while (first < last && !(y[last] > NO_PAIRS)) last--;
  const start = correlation === 'cross' ? CROSS_START_SECONDS : AUTO_START_SECONDS;
  const end = duration ? (LONGEST_SHARE_OF_RUN * duration) / Math.max(1, repeats.length) : Infinity;
  if (x[last] > DIFFUSION_REACH_SECONDS) while (last - first >= FEWEST_POINTS && x[first] < 0.999 * start) first++;
  while (last - first >= FEWEST_POINTS && x[last] > end) last--;
  return [x[first], x[last]];
}
