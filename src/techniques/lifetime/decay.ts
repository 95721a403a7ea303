import { stepOf, type Curve, type Range } from '../../data/curve';
import { InputError, quoted } from '../../data/errors';
import { extent, mean, median } from '../../numerics/summary';

/** A measured response of the instrument: scattered light or, with a lifetime, a reference dye. */
export interface Response {
  name: string;
  counts: Float64Array;
  /** Seconds a channel; null where its file does not say. */
  step: number | null;
  lifetime?: number;
  /** The time of its first channel. Left out: that of the decay's first. */
  start?: number;
}

/** What a file may say of a decay beside its counts. */
export interface DecayFacts {
  /** Seconds between laser pulses. */
  period?: number;
  /** The time of the first channel on the file's own axis, where that is not 0. x counts from that channel. */
  start?: number;
  /** It is an instrument response. It serves the decays of its file that have its `run` or, without one, all of them. */
  isResponse?: true;
}

declare module '../../data/curve' {
  interface Curve extends DecayFacts {}
}

declare module '../../fit/job' {
  interface FitInputs {
    /** For a decay: the measured response. */
    response?: Response;
    /** Seconds between laser pulses; null for a single pulse. Left out: what the decay's file says. */
    period?: number | null;
  }
}

/** Channels, counted from 0. */
export interface DecayShape {
  /** The first and last with counts. Those beyond lie outside the converter's window. */
  live: Range;
  peak: number;
  /** Where the rise passes half of the peak, between channels. */
  halfRise: number;
  /** The full width at half the peak. */
  width: number;
  /** The last before the pulse. */
  foot: number;
  /** The mean count before the pulse or, where there is too little of that, in the lowest stretch. */
  floor: number;
}

/** Fewer rows than this may be gates, whose times must not be evened out as if they were rounded. */
export const MOST_GATES = 32;
const FEWEST_FOR_FLOOR = 10;
/** The first and last channels of a converter's window are only partly filled. */
export const EDGE_SHARE = 0.01;
/** By default a decay is followed down to its background, and at least to this share of its peak. */
const FAINTEST_SHARE = 1e-3;

const evenAxes = new WeakSet<Float64Array>();

export function hasEvenChannels({ x }: Curve): boolean {
  if (evenAxes.has(x)) return true;
  const step = stepOf({ x });
  const slack = (x.length < MOST_GATES ? 0.1 : 0.45) * step;
  for (let i = 0; i < x.length; i++) if (!(Math.abs(x[i] - x[0] - i * step) < slack)) return false;
  evenAxes.add(x);
  return true;
}

export function responseOf(curve: Curve, lifetime?: number): Response {
  const { name, y: counts, start = 0 } = curve;
  if (!hasEvenChannels(curve))
    throw new InputError(`The times of ${quoted(name)} do not rise in even steps, so it cannot be a response.`);
  return curve.untimed
    ? { name, counts, step: null, lifetime }
    : { name, counts, step: stepOf(curve), lifetime, start };
}

/** The channel of the decay at which the response's first one lies. It may be negative, or between two. */
export const leadOf = ({ start }: Response, decay: Curve): number =>
  start === undefined ? 0 : (start - (decay.start ?? 0)) / stepOf(decay);

function stretchMeans(counts: Float64Array, from: number, to: number, size: number): number[] {
  const length = Math.max(0, Math.floor((to - from) / size));
  return Array.from({ length }, (_, k) => mean(counts.subarray(from + k * size, from + (k + 1) * size)));
}

const shapes = new WeakMap<Float64Array, DecayShape>();

export function shapeOf(counts: Float64Array): DecayShape {
  const known = shapes.get(counts);
  if (known) return known;
  const [first, last] = [
    Math.max(
      0,
      counts.findIndex((y) => y > 0),
    ),
    Math.max(
      0,
      counts.findLastIndex((y) => y > 0),
    ),
  ];
  const edge = Math.floor(EDGE_SHARE * (last - first));
  const peak = Math.max(0, counts.indexOf(extent(counts)[1]));
  const lows = stretchMeans(counts, first + edge, last - edge, Math.ceil((last - first + 1) / 32));
  const lowest = lows.length > 0 ? Math.min(...lows) : 0;
  // Three channels at a time, so that noise does not end the search early.
  const crossing = (share: number, direction: number): number => {
    const level = lowest + share * (counts[peak] - lowest);
    let i = peak;
    while (i > first - 1 && i < last + 1 && [0, 1, 2].some((k) => counts[i + k * direction] > level)) i += direction;
    return Math.max(0, i);
  };
  const below = crossing(0.5, -1);
  const halfRise = below + (((lowest + counts[peak]) / 2 - counts[below]) / (counts[below + 1] - counts[below]) || 0);
  const low = crossing(0.1, -1);
  const foot = Math.max(first, low - 4 * Math.max(1, below - low));
  const before = stretchMeans(counts, first + edge, foot, FEWEST_FOR_FLOOR);
  // Leaving out the higher stretches keeps a pre-pulse from passing for dark counts.
  const usual = before.length > 0 ? median(before) : NaN;
  const calm = before.filter((level) => level <= usual + 4 * Math.sqrt((usual + 0.1) / FEWEST_FOR_FLOOR));
  const floor = calm.length > 0 ? mean(calm) : lowest;
  const shape = { live: [first, last] as Range, peak, halfRise, width: crossing(0.5, 1) - below, foot, floor };
  shapes.set(counts, shape);
  return shape;
}

/** The first channel at which the laser pulse is over: as far behind the peak as twice the upper half of the rise. */
export function tailChannel(counts: Float64Array): number {
  const { peak, halfRise } = shapeOf(counts);
  return Math.min(counts.length - 1, peak + Math.max(1, Math.round(2 * (peak - halfRise))));
}

/** From just before the pulse until the decay has faded, or the next pulse comes. */
export function decayChannels(counts: Float64Array): Range {
  const { live, peak, foot, floor } = shapeOf(counts);
  const end = live[1] - Math.floor(EDGE_SHARE * (live[1] - live[0]));
  const size = Math.max(1, Math.ceil((end - peak + 1) / 100));
  const levels = stretchMeans(counts, peak, end + 1, size).map((level) => level - floor);
  const faint = Math.min(FAINTEST_SHARE * counts[peak], Math.max(floor, 0.1));
  let lowest = 0;
  for (let k = 1; k < levels.length; k++) {
    if (levels[k] < faint) return [foot, peak + (k + 1) * size - 1];
    if (levels[k] < levels[lowest]) lowest = k;
    if (levels[k] > levels[lowest] + 0.3 * levels[0]) return [foot, peak + lowest * size];
  }
  return [foot, Math.max(end, peak)];
}

/** Two pulses at much the same place in each half. */
export function looksStacked(counts: Float64Array): boolean {
  const half = counts.length / 2;
  if (!Number.isInteger(half)) return false;
  const [first, second] = [counts.slice(0, half), counts.slice(half)];
  const [a, b] = [shapeOf(first).peak, shapeOf(second).peak];
  return Math.abs(a - b) < 0.03 * half && Math.min(a, b) > 2 && second[b] > 0.1 * first[a];
}

/** A parallel and a perpendicular decay that were stored one after the other. */
export function halvesOf(curve: Curve): Curve[] {
  const half = Math.floor(curve.y.length / 2);
  return ['parallel', 'perpendicular'].map((name, k) => ({
    ...curve,
    name,
    x: curve.x.slice(0, half),
    y: curve.y.slice(k * half, (k + 1) * half),
  }));
}
