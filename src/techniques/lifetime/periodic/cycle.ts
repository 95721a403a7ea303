import { pick, type Range } from '../../../data/curve';
import { InputError } from '../../../data/errors';
import { extent, mean } from '../../../numerics/summary';
import { decayChannels, EDGE_SHARE, shapeOf, tailChannel } from '../decay';

/** One laser period of a decay, from just before a pulse to just before the next. All times are in channels. */
export interface Cycle {
  period: number;
  /** The measured channels in that order, which may lead from the end of the window round to its start. */
  rows: number[];
  /** The time of each: its row, or that a period earlier or later. The peak keeps its own. */
  times: Float64Array;
  counts: Float64Array;
  /** The first and last of those channels in the window. */
  window: Range;
  /** Positions in `rows`: the first after the pulse, and the last before the decay has sunk into its background. */
  pulseEnd: number;
  faded: number;
  /** The times of the peak, and of half its height on the rise. */
  peak: number;
  halfRise: number;
  /** The mean count before the pulse. */
  floor: number;
  /** The counts have stopped falling when the next pulse comes, so `floor` is all dark counts. */
  isOver: boolean;
  /** The decay is over in time and in one piece, and so is no different from that of a single pulse. */
  standsAlone: boolean;
}

/** In channels. */
export const SHORTEST_PERIOD = 8;
/** Light below this share of the peak changes no result. */
export const NEGLIGIBLE = 2e-4;
/** Steps are stored rounded, so a period may fall short of a whole number of channels by this much. */
const ROUNDING = 0.02;

export function checkPeriod(channels: number): number {
  if (channels < SHORTEST_PERIOD) throw new InputError('The laser period is only a few channels long. Check its unit.');
  return channels;
}

/** Whether `early` lies above `late` by more than the noise of counting, and by more than `least`. */
export function liesAbove(early: Float64Array, late: Float64Array, least: number): boolean {
  const [high, low] = [mean(early), mean(late)];
  const noise = Math.sqrt(Math.abs(high) / early.length + Math.abs(low) / late.length);
  // Scaled counts have no known noise.
  return high - low > least && (high - low > 4 * noise || !late.every(Number.isInteger));
}

/** Whether the tail of a decay still falls at its end. */
export function fallsOn(tail: Float64Array, peak: number): boolean {
  const part = (from: number, to: number): Float64Array => tail.subarray(from * tail.length, to * tail.length);
  return (
    liesAbove(part(0.7, 0.85), part(0.85, 1), NEGLIGIBLE * peak) ||
    liesAbove(part(0.4, 0.7), part(0.7, 1), 30 * NEGLIGIBLE * peak)
  );
}

/** At most one period of whole channels. A converter's own edges are left out, but not those that a period makes. */
function windowOf(counts: Float64Array, period: number): Range {
  const { live, foot } = shapeOf(counts);
  const [whole, length] = [Math.floor(period + ROUNDING), live[1] - live[0] + 1];
  const trim = Math.floor(EDGE_SHARE * length);
  const edge = length > whole - 2 && length < whole + 2 * trim + 2 ? 0 : trim;
  const from = Math.max(live[0] + edge, Math.min(length > whole + 1 ? foot : 0, live[1] - edge + 1 - whole));
  return [from, Math.min(live[1] - edge, from + whole - 1)];
}

/** The channels of the window in the order of time, from `start` on. */
function unrolled([from, to]: Range, start: number, period: number): { rows: number[]; times: Float64Array } {
  const timeOf = (row: number): number => row - period * Math.floor((row - start) / period);
  const rows = Array.from({ length: to - from + 1 }, (_, k) => from + k);
  const turn = Math.max(
    0,
    rows.findIndex((row) => row > from && timeOf(row) < timeOf(row - 1)),
  );
  const ordered = [...rows.slice(turn), ...rows.slice(0, turn)];
  return { rows: ordered, times: Float64Array.from(ordered, timeOf) };
}

function findCycle(all: Float64Array, period: number): Cycle {
  const window = windowOf(all, period);
  const inWindow = all.subarray(window[0], window[1] + 1);
  const height = extent(inWindow)[1];
  const peak = window[0] + Math.max(0, inWindow.indexOf(height));
  // With a quarter of a period before its peak, the pulse is in one piece wherever the window cuts it.
  const centred = unrolled(window, peak - period / 4, period);
  const centredCounts = pick(all, centred.rows);
  const { foot, floor, ...rise } = shapeOf(centredCounts);
  const halfRise = peak - (rise.peak - rise.halfRise);
  const { rows, times } = unrolled(window, centred.times[foot] - 0.25, period);
  const counts = pick(all, rows);
  const pulseEnd = Math.max(0, tailChannel(centredCounts) - foot);
  const faded = Math.max(pulseEnd, decayChannels(centredCounts)[1] - foot);
  const isOver = !fallsOn(counts.subarray(pulseEnd), height);
  const standsAlone = isOver && rows[faded] - rows[0] === faded;
  return { period, rows, times, counts, window, pulseEnd, faded, peak, halfRise, floor, isOver, standsAlone };
}

const known = new WeakMap<Float64Array, Cycle>();

/** `period` is in channels. */
export function cycleOf(counts: Float64Array, period: number): Cycle {
  const last = known.get(counts);
  const cycle = last?.period === period ? last : findCycle(counts, period);
  known.set(counts, cycle);
  return cycle;
}

/** The cycle where the period makes a difference to the shape of the decay. `period` is infinite for a single pulse. */
export function overlapOf(counts: Float64Array, period: number): Cycle | undefined {
  const cycle = period >= SHORTEST_PERIOD && period < Infinity ? cycleOf(counts, period) : undefined;
  return cycle?.standsAlone ? undefined : cycle;
}
