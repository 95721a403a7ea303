import { InputError } from '../../../data/errors';
import { normalEquations, solveColumns } from '../../../numerics/least-squares';
import { mean, sum } from '../../../numerics/summary';

/** Patterns this alike (1 − cosine) cannot be told apart by any number of photons. */
const LEAST_DIFFERENCE = 1e-6;
const FLOOR_STRETCHES = 16;
/** Single bins are too noisy: a pattern taken from the very photons that it weights would correlate with their noise. */
export const FILTER_BINS = 256;

/** The decay less the level of its lowest stretch, which is taken for afterpulses and dark counts. */
export function withoutFloor(decay: Float64Array, used: boolean[]): Float64Array {
  const live = decay.filter((_, j) => used[j]);
  const size = Math.max(1, Math.floor(live.length / FLOOR_STRETCHES));
  let floor = Infinity;
  for (let j = 0; j + size <= live.length; j++) floor = Math.min(floor, mean(live.subarray(j, j + size)));
  return decay.map((count) => count - floor);
}

/**
 * For each pattern the weight of a photon in each bin, such that the weights of its own photons average 1 and those of
 * every other pattern 0. A flat pattern is always among the others. Bins that are not used weigh 0.
 */
export function lifetimeFilters(decay: Float64Array, patterns: Float64Array[], used: boolean[]): Float64Array[] {
  const columns = [...patterns, decay.map(() => 1)].map((pattern) => {
    const kept = decay.map((_, j) => (used[j] ? (pattern[j] ?? 0) : 0));
    const total = sum(kept);
    return kept.map((value) => value / total);
  });
  const weight = decay.map((count, j) => (used[j] ? 1 / count : 0));
  const inner = (p: Float64Array, q: Float64Array): number => sum(p.map((value, j) => value * q[j] * weight[j]));
  const isDistinct = (p: Float64Array, q: Float64Array): boolean =>
    1 - inner(p, q) / Math.sqrt(inner(p, p) * inner(q, q)) > LEAST_DIFFERENCE;
  if (!columns.every((p, k) => columns.slice(0, k).every((q) => isDistinct(p, q))))
    throw new InputError('The decay patterns are empty or too alike to be told apart.');

  // The filter's value in a bin is what a least-squares fit makes of a single photon there.
  const all = [...columns.keys()];
  const root = weight.map(Math.sqrt);
  const photonIn = (bin: number): Float64Array => decay.map((_, j) => Number(j === bin));
  const byBin = Array.from(decay, (_, bin) => solveColumns(normalEquations(columns, photonIn(bin), root), all));
  return patterns.map((_, k) => Float64Array.from(byBin, (weights) => weights[k]));
}
