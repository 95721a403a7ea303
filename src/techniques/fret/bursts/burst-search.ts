/** The first and last photon of a burst. */
export type Burst = [first: number, last: number];

const FEWEST_LONG_GAPS = 30;
const ROUNDS = 8;

/** Photons a tick. Long gaps between photons are those of the background, and exponential. */
export function backgroundRate(ticks: Float64Array): number {
  let rate = (ticks.length - 1) / (ticks[ticks.length - 1] - ticks[0]) || 0;
  for (let round = 0; round < ROUNDS && rate > 0; round++) {
    const threshold = 2 / rate;
    let [count, excess] = [0, 0];
    for (let i = 1; i < ticks.length; i++) {
      const gap = ticks[i] - ticks[i - 1];
      if (gap > threshold) [count, excess] = [count + 1, excess + gap - threshold];
    }
    if (count < FEWEST_LONG_GAPS) break;
    rate = count / excess;
  }
  return rate;
}

/** A window of `size` photons is hot if it is no longer than allowed; a run of hot windows is a burst. None are fused. */
export function searchBursts(ticks: Float64Array, size: number, longestAt: (tick: number) => number): Burst[] {
  const bursts: Burst[] = [];
  let first = -1;
  for (let i = 0; i <= ticks.length - size + 1; i++) {
    const isHot = ticks[i + size - 1] - ticks[i] <= longestAt(ticks[i]);
    if (isHot && first < 0) first = i;
    if (isHot || first < 0) continue;
    bursts.push([first, i + size - 2]);
    first = -1;
  }
  return bursts;
}

/** The stretches that lie in one of each list. Both lists are in order. */
export function overlaps(a: [number, number][], b: [number, number][]): [number, number][] {
  const both: [number, number][] = [];
  for (let [i, j] = [0, 0]; i < a.length && j < b.length; a[i][1] < b[j][1] ? i++ : j++) {
    const [from, to] = [Math.max(a[i][0], b[j][0]), Math.min(a[i][1], b[j][1])];
    if (from < to) both.push([from, to]);
  }
  return both;
}
