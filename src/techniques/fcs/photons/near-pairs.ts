import { firstFrom } from '../../../numerics/first-from';

/** Photons at whole-numbered times that do not descend. */
export interface Events {
  times: Float64Array;
  weights: Float64Array;
}

export const NO_EVENTS: Events = { times: new Float64Array(0), weights: new Float64Array(0) };

export function eventsBetween({ times, weights }: Events, from: number, to?: number): Events {
  return { times: times.subarray(from, to), weights: weights.subarray(from, to) };
}

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  if (first.length === 0) return second;
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function countGaps(a: Events, b: Events, gaps: Float64Array): void {
  const { times, weights } = a;
  const [later, laterWeights, reach] = [b.times, b.weights, gaps.length];
  let [oldest, next] = [0, 0];
  for (let l = 0; l < later.length; l++) {
    const time = later[l];
    const weight = laterWeights[l];
    while (next < times.length && times[next] < time) next++;
    while (oldest < next && time - times[oldest] >= reach) oldest++;
    for (let i = oldest; i < next; i++) gaps[(time - times[i]) | 0] += weight * weights[i];
  }
}

/** Counts pairs of photons by their exact distance. It serves the short lags, at which a photon has few partners. */
export class NearPairs {
  private readonly gaps: Float64Array;
  private recent = NO_EVENTS;

  constructor(reach: number) {
    this.gaps = new Float64Array(reach);
  }

  add(a: Events, b: Events): void {
    const earlier = { times: joined(this.recent.times, a.times), weights: joined(this.recent.weights, a.weights) };
    countGaps(earlier, b, this.gaps);
    const kept = firstFrom(earlier.times, (earlier.times.at(-1) ?? 0) - this.gaps.length);
    this.recent = { times: earlier.times.slice(kept), weights: earlier.weights.slice(kept) };
  }

  /** The pairs that bins of this width would put at this lag, on average over where the bins start. */
  around(lag: number, width: number): number {
    let pairs = 0;
    for (let d = 1 - width; d < width; d++) pairs += this.gaps[lag + d] * (1 - Math.abs(d) / width);
    return pairs;
  }

  clear(): void {
    this.gaps.fill(0);
  }
}
