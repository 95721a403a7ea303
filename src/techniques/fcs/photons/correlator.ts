import { firstFrom } from '../../../numerics/first-from';
import { clamp, sum } from '../../../numerics/summary';
import { BinnedLevel, BLOCK_BINS } from './binned-level';
import { eventsBetween, NearPairs, type Events } from './near-pairs';

/** Times are whole numbers, in any unit. */
export interface CorrelatorPlan {
  duration: number;
  segments: number;
  /** 8 or 16. */
  lagsPerOctave: number;
  longestLag: number;
  /** From this octave on, whose bins are 2^octave wide, photons are binned. Below it their pairs are counted. */
  firstBinnedOctave: number;
}

export interface Correlation {
  lags: Float64Array;
  whole: Float64Array;
  /** Each normalised by its own count rates. A pair belongs to the segment of its later photon. NaN without photons. */
  segments: Float64Array[];
}

/** Beyond this the table of distances outgrows the processor's cache. */
const LAST_COUNTED_OCTAVE = 17;

/** Pairs and bins cost about the same where a bin holds a little less than one photon. */
export function cheapestOctave(duration: number, photons: number): number {
  return clamp(Math.round(Math.log2((0.8 * duration) / Math.max(1, photons))), 1, LAST_COUNTED_OCTAVE);
}

/** Adds the photons from `at` on that fall in the block, and gives the position of the first that does not. */
function fillBins({ times, weights }: Events, at: number, start: number, width: number, bins: Float64Array): number {
  const [end, scale] = [start + BLOCK_BINS * width, 1 / width];
  let i = at;
  for (; i < times.length && times[i] < end; i++) bins[((times[i] - start) * scale) | 0] += weights[i];
  return i;
}

/** A multi-tau correlator for a stream of any length, in constant memory. G(τ) pairs a photon of a with a later one of b. */
export class Correlator {
  private readonly ends: number[];
  private readonly width: number;
  private readonly counted: { lag: number; width: number }[] = [];
  private readonly near: NearPairs;
  private readonly levels: BinnedLevel[] = [];
  private readonly closed: { pairs: number[]; a: number; b: number }[] = [];
  private open = { a: 0, b: 0 };
  private blockStart = 0;

  constructor(
    private readonly plan: CorrelatorPlan,
    private readonly isAuto: boolean,
  ) {
    const { duration, segments, lagsPerOctave: lags, longestLag, firstBinnedOctave } = plan;
    this.ends = Array.from({ length: segments }, (_, s) => Math.round(((s + 1) * duration) / segments));
    this.width = 2 ** firstBinnedOctave;
    this.near = new NearPairs(lags * this.width);
    for (let width = 1; width < this.width; width *= 2) {
      for (let j = width === 1 ? 1 : lags; j < 2 * lags; j++) this.counted.push({ lag: j * width, width });
    }
    const lastOctave = Math.max(firstBinnedOctave, Math.floor(Math.log2(longestLag / lags)));
    for (let octave = lastOctave; octave >= firstBinnedOctave; octave--) {
      const ends = this.ends.map((end) => Math.floor(end / 2 ** octave));
      this.levels.unshift(new BinnedLevel(lags, ends, isAuto, this.levels[0]));
    }
  }

  /** Both cover the same stretch of time, which follows that of the last call and ends before the duration. */
  add(a: Events, b: Events): void {
    this.bin(a, b);
    while (a.times.length + b.times.length > 0 && this.closed.length < this.ends.length) {
      const [inA, inB] = [a, b].map(({ times }) => firstFrom(times, this.ends[this.closed.length]));
      this.near.add(eventsBetween(a, 0, inA), eventsBetween(b, 0, inB));
      const weightA = sum(a.weights.subarray(0, inA));
      this.open.a += weightA;
      this.open.b += this.isAuto ? weightA : sum(b.weights.subarray(0, inB));
      [a, b] = [eventsBetween(a, inA), eventsBetween(b, inB)];
      if (a.times.length + b.times.length > 0) this.closeSegment();
    }
  }

  finish(): Correlation {
    const { duration, longestLag, lagsPerOctave } = this.plan;
    while (this.closed.length < this.ends.length) this.closeSegment();
    while (this.blockStart + BLOCK_BINS * this.width < duration) this.closeBlock();
    this.levels[0].commit(Math.floor((duration - this.blockStart) / this.width), true);
    const binned = this.levels.flatMap((_, k) =>
      Array.from({ length: lagsPerOctave }, (__, j) => (lagsPerOctave + j) * this.width * 2 ** k),
    );
    const lags = Float64Array.from([...this.counted.map(({ lag }) => lag), ...binned]).filter((t) => t <= longestLag);
    const over = (from: number, to: number) => Float64Array.from(this.normalised(from, to).slice(0, lags.length));
    return { lags, whole: over(0, this.ends.length), segments: this.ends.map((_, s) => over(s, s + 1)) };
  }

  private normalised(from: number, to: number): number[] {
    const closed = this.closed.slice(from, to);
    const length = this.ends[to - 1] - (this.ends[from - 1] ?? 0);
    const density = (sum(closed.map(({ a }) => a)) * sum(closed.map(({ b }) => b))) / length ** 2;
    const near = this.counted.map(({ lag, width }, i) => {
      const overlap = from === 0 ? length - lag : length;
      return sum(closed.map(({ pairs }) => pairs[i])) / (width * overlap * density) - 1;
    });
    const far = this.levels.flatMap((level) => {
      const sums = level.sums.slice(from, to);
      return Array.from({ length: this.plan.lagsPerOctave }, (_, j) => {
        const all = (part: keyof (typeof sums)[0]): number => sum(sums.map((one) => one[part][j]));
        return (all('products') * all('bins')) / (all('earlier') * all('later')) - 1;
      });
    });
    return [...near, ...far];
  }

  private bin(a: Events, b: Events): void {
    const [first] = this.levels;
    const [binsA, binsB] = [first.a.subarray(first.history), first.b.subarray(first.history)];
    for (let [inA, inB] = [0, 0]; ; this.closeBlock()) {
      inA = fillBins(a, inA, this.blockStart, this.width, binsA);
      inB = this.isAuto ? inA : fillBins(b, inB, this.blockStart, this.width, binsB);
      if (inA === a.times.length && inB === b.times.length) return;
    }
  }

  private closeBlock(): void {
    this.levels[0].commit(BLOCK_BINS, false);
    this.blockStart += BLOCK_BINS * this.width;
  }

  private closeSegment(): void {
    this.closed.push({ pairs: this.counted.map(({ lag, width }) => this.near.around(lag, width)), ...this.open });
    this.near.clear();
    this.open = { a: 0, b: 0 };
  }
}
