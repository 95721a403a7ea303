import { tailChannel } from '../decay';
import { overlapOf } from './cycle';
import { darkOf } from './light';

/**
 * For each channel the channels since the end of the pulse, negative before it and NaN where it is of no use, and the
 * dark counts where pulses overlap. `period` is in channels, and infinite if unknown.
 */
export function afterThePulse(counts: Float64Array, period: number): { since: Float64Array; dark?: number } {
  const cycle = overlapOf(counts, period);
  const end = tailChannel(counts);
  if (!cycle) return { since: counts.map((_, i) => i - end) };
  const { rows, times, pulseEnd } = cycle;
  const since = counts.map(() => NaN);
  rows.forEach((row, k) => (since[row] = times[k] - times[pulseEnd]));
  return { since, dark: darkOf(cycle).level };
}
