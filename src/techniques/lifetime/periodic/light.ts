import { extent, mean, sum } from '../../../numerics/summary';
import type { Cycle } from './cycle';
import { fitTail, levelAt, type Exponential, type Tail } from './tail-fit';

/** The counts a channel that do not follow the pulse, and one standard deviation of that. */
export interface Dark {
  level: number;
  error: number;
}

/** The light of one whole period, without dark counts. Each value stands for `widths` channels around its time. */
export interface Light {
  period: number;
  times: Float64Array;
  values: Float64Array;
  widths: Float64Array;
}

/** A gap of this many channels or more is no longer bridged by its neighbours. */
const WIDE_GAP = 2;
const MOST_IN_GAP = 8192;

const tails = new WeakMap<Cycle, Tail>();

/** From the end of the pulse to the next. Counts below 0 show that a background was taken off, perhaps too much. */
export function tailOf(cycle: Cycle): Tail {
  const [times, counts] = [cycle.times, cycle.counts].map((all) => all.subarray(cycle.pulseEnd));
  const lowest = Math.min(0, extent(counts)[0]);
  const variances = counts.map((count) => count - lowest);
  const tail = tails.get(cycle) ?? fitTail(times, counts, variances, lowest < 0 ? -Infinity : 0);
  tails.set(cycle, tail);
  return tail;
}

/** While a decay lasts into the next pulse, its dark counts are not the level before the pulse but the one it falls towards. */
export function darkOf(cycle: Cycle): Dark {
  const { counts, pulseEnd, faded, floor, isOver } = cycle;
  if (isOver) {
    // Well after the decay has faded, every channel is dark.
    const dark = counts.subarray(2 * faded - pulseEnd);
    return { level: dark.length > counts.length / 4 ? mean(dark) : floor, error: 0 };
  }
  const { constant, constantError } = tailOf(cycle);
  return { level: Math.min(constant, floor), error: constantError };
}

/** The error of the dark counts as a share of the light. */
export const darkErrorShare = ({ level, error }: Dark, { counts }: Cycle): number => error / (mean(counts) - level);

/** The cubic through the four values around `time`, which go round with the period. */
export function lightAt({ period, times, values }: Omit<Light, 'widths'>, time: number): number {
  const at = time - period * Math.floor((time - times[0]) / period);
  let [below, above] = [0, times.length];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (times[middle] <= at) below = middle;
    else above = middle;
  }
  if (at - times[below] < 1e-9) return values[below];
  const near = [below - 1, below, below + 1, below + 2];
  const turns = near.map((k) => Math.floor(k / times.length));
  const rows = near.map((k, j) => k - turns[j] * times.length);
  const nodes = rows.map((row, j) => times[row] + turns[j] * period);
  const weightOf = (own: number): number =>
    nodes.reduce((weight, node) => (node === own ? weight : (weight * (at - node)) / (own - node)), 1);
  return sum(rows.map((row, j) => values[row] * weightOf(nodes[j])));
}

/** The part of the period that the window lacks is filled in: from `tail`, which starts at the end of the pulse. */
export function lightOf(cycle: Cycle, dark: number, tail = (): Exponential[] => tailOf(cycle).terms): Light {
  const { period, rows, times, counts, window, pulseEnd } = cycle;
  const measured = { period, times, values: counts.map((count) => count - dark) };
  const gap = period - rows.length;
  const count = Math.min(MOST_IN_GAP, Math.max(0, Math.ceil(gap - 0.05)));
  const last = rows.indexOf(window[1]);
  const added = Float64Array.from({ length: count }, (_, k) => times[last] + 0.5 + ((k + 0.5) * gap) / count);
  const terms = gap < WIDE_GAP ? [] : tail();
  // Light that is missing from the pulse itself cannot be made up, so such a gap gets none.
  const filling = (time: number): number =>
    gap < WIDE_GAP ? lightAt(measured, time) : time > times[pulseEnd] ? levelAt(terms, time - times[pulseEnd]) : 0;
  const spliced = (own: Float64Array, more: Float64Array): Float64Array =>
    Float64Array.from([...own.subarray(0, last + 1), ...more, ...own.subarray(last + 1)]);
  return {
    period,
    times: spliced(times, added),
    values: spliced(measured.values, added.map(filling)),
    widths: spliced(
      times.map(() => 1),
      added.map(() => gap / count),
    ),
  };
}

export const totalOf = ({ values, widths }: Light): number => sum(values.map((value, k) => value * widths[k]));

/** Of a measured response. Scattered light is over at once; only a dye lasts into the next pulse. */
export const responseLight = (cycle: Cycle, isDye: boolean): Light =>
  isDye ? lightOf(cycle, darkOf(cycle).level) : lightOf(cycle, cycle.floor, () => []);
