import { median } from '../../numerics/summary';
import { bleachOf } from '../../techniques/frap/recovery';
import { shapeOf } from '../../techniques/lifetime/decay';
import { evenStep } from '../../techniques/lifetime/formats/decay-curve';
import type { TimeUnit } from './layout';

const FEWEST_CHANNELS = 100;

/** Evenly spaced counts with one high peak that rises faster than it falls, or is narrow. */
export function looksLikeDecay(x: number[], y: number[]): boolean {
  if (x.length < FEWEST_CHANNELS || !evenStep(x) || y.some((count) => count < 0)) return false;
  const { peak, halfRise, width } = shapeOf(Float64Array.from(y));
  const isPulse = peak - halfRise < 0.3 * width || width < 0.03 * y.length;
  return peak > 2 && peak < 0.8 * y.length && y[peak] > 3 * y[0] && y[peak] > 3 * median(y) && isPulse;
}

/** Converters span some nanoseconds to some microseconds. */
export function guessDecayUnit(x: number[]): TimeUnit {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  return step < 1e-6 ? 's' : step > 1.5 ? 'ps' : 'ns';
}

export function looksLikeHistogram(x: number[], y: number[]): boolean {
  const [first, last] = [x[0], x[x.length - 1]];
  const spansEfficiencies = first > -0.5 && first < 0.1 && last > 0.6 && last < 1.5;
  return (
    x.length >= 10 && spansEfficiencies && !!evenStep(x) && y.every((count) => Number.isInteger(count) && count >= 0)
  );
}

/** Level at first, then one drop of a third or more in the first half, from which it creeps back. */
export function looksLikeRecovery(values: Float64Array): boolean {
  const { frame, drop } = bleachOf(values);
  const [before, after] = [values.subarray(0, frame), values.subarray(frame)];
  const isLevel = before.every((value) => value > 0.7 * before[0] && value < 1.3 * before[0]);
  return (
    values.length >= 10 &&
    drop > 0.3 &&
    frame < values.length / 2 &&
    isLevel &&
    median(after) > after[0] * 0.9 &&
    after[0] > 0
  );
}
