/** For each lag: Σ a·b, Σ a and Σ b over the bins that were paired, and how many these were. */
export interface LagSums {
  products: Float64Array;
  earlier: Float64Array;
  later: Float64Array;
  bins: Float64Array;
}

export const BLOCK_BINS = 4096;

export function emptySums(lags: number): LagSums {
  const zeros = () => new Float64Array(lags);
  return { products: zeros(), earlier: zeros(), later: zeros(), bins: zeros() };
}

/** Eight lags at once, with the sliding window and the sums in registers. Most of the correlator's time is spent here. */
function eightLags(a: Float64Array, b: Float64Array, from: number, to: number, lag: number, into: Float64Array): void {
  const at = from - lag;
  // prettier-ignore
  let a1 = a[at - 1], a2 = a[at - 2], a3 = a[at - 3], a4 = a[at - 4], a5 = a[at - 5], a6 = a[at - 6], a7 = a[at - 7];
  // prettier-ignore
  let s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
  // prettier-ignore
  for (let i = from; i < to; i++) {
    const a0 = a[i - lag], later = b[i];
    s0 += a0 * later; s1 += a1 * later; s2 += a2 * later; s3 += a3 * later;
    s4 += a4 * later; s5 += a5 * later; s6 += a6 * later; s7 += a7 * later;
    a7 = a6; a6 = a5; a5 = a4; a4 = a3; a3 = a2; a2 = a1; a1 = a0;
  }
  [s0, s1, s2, s3, s4, s5, s6, s7].forEach((total, j) => (into[j] += total));
}

function total(values: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += values[i];
  return sum;
}

function addNeighbours(values: Float64Array, from: number, pairs: number, into: Float64Array, at: number): void {
  for (let i = 0; i < pairs; i++) into[at + i] = values[from + 2 * i] + values[from + 2 * i + 1];
}

/** One octave of lags, from binned photons. It hands its bins on, two in one, to the next octave. */
export class BinnedLevel {
  /** Bins of the last block, then those of the present one from `history` on. */
  readonly a: Float64Array;
  readonly b: Float64Array;
  readonly history: number;
  readonly sums: LagSums[];
  private filled = 0;
  private firstBin = 0;

  /** `segmentEnds` are in bins of this level. The lags are `lags` to 2·`lags` − 1 bins, and `lags` is a multiple of 8. */
  constructor(
    private readonly lags: number,
    private readonly segmentEnds: number[],
    isAuto: boolean,
    private readonly next?: BinnedLevel,
  ) {
    this.history = 2 * lags;
    this.a = new Float64Array(this.history + BLOCK_BINS);
    this.b = isAuto ? this.a : new Float64Array(this.a.length);
    this.sums = segmentEnds.map(() => emptySums(lags));
  }

  /** Takes in bins that have been written to `a` and `b`. Only the last block may be short. */
  commit(count: number, isLast: boolean): void {
    this.filled += count;
    if (this.filled < BLOCK_BINS && !isLast) return;
    const { a, b, history, next, firstBin, filled } = this;
    this.segmentEnds.forEach((end, s) => {
      const from = Math.max(this.segmentEnds[s - 1] ?? 0, firstBin) - firstBin;
      const to = Math.min(end, firstBin + filled) - firstBin;
      if (from < to) this.accumulate(history + from, history + to, this.sums[s]);
    });
    if (next) {
      addNeighbours(a, history, filled >> 1, next.a, history + next.filled);
      if (b !== a) addNeighbours(b, history, filled >> 1, next.b, history + next.filled);
      next.commit(filled >> 1, isLast);
    }
    for (const bins of new Set([a, b])) bins.copyWithin(0, BLOCK_BINS).fill(0, history);
    this.firstBin += filled;
    this.filled = 0;
  }

  private accumulate(from: number, to: number, { products, earlier, later, bins }: LagSums): void {
    const { a, b, lags } = this;
    for (let j = 0; j < lags; j += 8) eightLags(a, b, from, to, lags + j, products.subarray(j));
    const allLater = total(b, from, to);
    let shifted = b === a ? allLater : total(a, from, to);
    for (let lag = 1; lag < 2 * lags; lag++) {
      shifted += a[from - lag] - a[to - lag];
      if (lag < lags) continue;
      // The first bins of a measurement have no partner.
      const paired = Math.min(to, Math.max(from, this.history + lag - this.firstBin));
      earlier[lag - lags] += shifted;
      later[lag - lags] += allLater - total(b, from, paired);
      bins[lag - lags] += to - paired;
    }
  }
}
