import type { Curve } from '../../../data/curve';
import type { FitInputs } from '../../../fit/job';
import { mean, sum } from '../../../numerics/summary';
import { EDGE_SHARE, shapeOf, tailChannel } from '../decay';
import { cycleOf, fallsOn, liesAbove, SHORTEST_PERIOD } from './cycle';
import { darkOf, tailOf } from './light';
import { fitTail } from './tail-fit';

/** Shares of the peak. A level before the pulse above the first may be earlier light; above the second, that matters. */
const [SUSPECT_LEVEL, TELLING_LEVEL] = [0.01, 0.001];
/** The last fall of a tail times its length, over all its light. One exponential has this when 0.2% of it is cut off. */
const TELLING_FALL = 0.03;

/** Seconds between pulses: as the user gave them, or else the file. Infinite for a single pulse; undefined if unknown. */
export const periodOf = (curve: Curve, { period }: FitInputs): number | undefined =>
  period === null ? Infinity : (period ?? curve.period);

/** The period, in channels, if the counts fill exactly one. */
export function windowLength(counts: Float64Array): number {
  const { live } = shapeOf(counts);
  return live[1] - live[0] + 1;
}

function parts(counts: Float64Array): Record<'before' | 'tail', Float64Array> {
  const { live, foot } = shapeOf(counts);
  const edge = Math.floor(EDGE_SHARE * (live[1] - live[0]));
  return {
    before: counts.subarray(live[0] + edge, foot),
    tail: counts.subarray(tailChannel(counts), live[1] - edge + 1),
  };
}

/** Whether the decay goes on beyond the end of its window, with light enough to matter. */
export function isCutOff(counts: Float64Array): boolean {
  const { live, peak, floor } = shapeOf(counts);
  const { tail } = parts(counts);
  const [earlier, last] = [0.7, 0.85].map((from) => tail.subarray(from * tail.length, (from + 0.15) * tail.length));
  const light = sum(counts) - floor * (live[1] - live[0] + 1);
  return fallsOn(tail, counts[peak]) && (mean(earlier) - mean(last)) * tail.length > TELLING_FALL * light;
}

/** Whether the counts bear out a period, in channels: a longer window repeats itself, and a shorter leads on to its start. */
export function repeatsAfter(counts: Float64Array, period: number): boolean {
  if (period < SHORTEST_PERIOD) return false;
  const { live } = shapeOf(counts);
  const overlap = Math.floor(windowLength(counts) - period);
  if (overlap > 0.05 * period) {
    const [first, again] = [live[0], live[1] + 1 - overlap].map((from) => sum(counts.subarray(from, from + overlap)));
    return Math.abs(first - again) < 0.2 * Math.max(first, again) + 4 * Math.sqrt(first + again);
  }
  const cycle = cycleOf(counts, period);
  const [times, values] = [cycle.times, cycle.counts].map((all) => all.subarray(cycle.pulseEnd));
  const seam = cycle.rows.indexOf(cycle.window[0]) - cycle.pulseEnd;
  if (cycle.isOver || seam <= 0) return true;
  const longer = seam > times.length / 2 ? [0, seam] : [seam];
  const [ownTimes, own] = [times, values].map((all) => all.subarray(...longer));
  const { reducedChiSquare } = fitTail(ownTimes, own, own.map(Math.abs), -Infinity);
  return !(tailOf(cycle).reducedChiSquare > 3 * Math.max(reducedChiSquare, own.every(Number.isInteger) ? 1 : 0));
}

/** For a decay of unknown period: whether its shape says that the period matters. */
export function showsEarlierPulses(counts: Float64Array): boolean {
  const { live, peak, floor } = shapeOf(counts);
  const { before, tail } = parts(counts);
  const [height, half] = [counts[peak], before.length >> 1];
  if (liesAbove(before.subarray(0, half), before.subarray(half), 3 * TELLING_LEVEL * height)) return true;
  const cutsPulse = live.every((end) => counts[end] - floor > 0.1 * height + 4 * Math.sqrt(Math.abs(floor)));
  if (cutsPulse) return true;
  if (!(floor > TELLING_LEVEL * height) || !fallsOn(tail, height)) return false;
  // Without channels before the pulse there is no level to judge.
  if (before.length === 0) return floor > SUSPECT_LEVEL * height;
  if (mean(before) > SUSPECT_LEVEL * height) return true;
  const period = windowLength(counts);
  return repeatsAfter(counts, period) && floor - darkOf(cycleOf(counts, period)).level > TELLING_LEVEL * height;
}
