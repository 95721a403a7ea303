import type { Range } from '../../../data/curve';
import type { Carpet } from '../../../data/photons';
import { clamp, mean } from '../../../numerics/summary';
import { bleachingTrend } from '../bleaching';

const TREND_POINTS = 200;

/** The sum of some columns, line by line. Both ranges are [from, to). */
export function summedColumns({ counts, columns }: Carpet, [first, end]: Range, [from, to]: Range): Float64Array {
  const sums = new Float64Array(end - first);
  for (let line = first; line < end; line++)
    for (let column = from; column < to; column++) sums[line - first] += counts[line * columns + column];
  return sums;
}

/** Means over at most `most` stretches of equal length, to within one value. */
export function coarse(values: Float64Array, most: number): Float64Array {
  const count = Math.min(most, values.length);
  const edge = (i: number): number => Math.floor((i * values.length) / count);
  return Float64Array.from({ length: count }, (_, i) => mean(values.subarray(edge(i), edge(i + 1))));
}

function trendOf(signal: Float64Array): Float64Array {
  const points = bleachingTrend(coarse(signal, TREND_POINTS));
  return signal.map((_, line) => {
    const at = ((line + 0.5) * points.length) / signal.length - 0.5;
    const left = clamp(Math.floor(at), 0, points.length - 2);
    return points[left] + (at - left) * (points[left + 1] - points[left]);
  });
}

export interface Column {
  /** Counts a line, corrected. */
  signal: Float64Array;
  /** Counts a molecule and line: the variance beyond shot noise, over the mean. */
  brightness: number;
}

/** Takes `dark` counts from every line, and can restore the mean and variance that bleaching has lowered. */
export function correctedColumn(counts: Float64Array, dark: number, bleaching: boolean): Column {
  const signal = counts.map((count) => count - dark);
  let shotNoise = mean(counts);
  if (bleaching && mean(signal) > 0) {
    const trend = trendOf(signal);
    shotNoise = mean(counts.map((count, i) => (count * trend[0]) / trend[i]));
    for (let i = 0; i < signal.length; i++) {
      const root = Math.sqrt(trend[i] / trend[0]);
      signal[i] = signal[i] / root + trend[0] * (1 - root);
    }
  }
  const level = mean(signal);
  const variance = mean(signal.map((value) => (value - level) ** 2));
  return { signal, brightness: (variance - shotNoise) / level };
}
