import { nonNegativeSolution, normalEquations } from '../../../numerics/least-squares';
import { localLine } from '../../../numerics/smoothing';
import { logSpaced } from '../../../numerics/summary';

/** Σ amplitude·exp(−rate·|τ|). In this form the noise of a correlation can be worked out in closed form. */
export type ExponentialSum = { amplitude: number; rate: number }[];

const TERMS_A_DECADE = 2.5;
/** Longer curves are thinned to about this many points, which is plenty for so smooth a function. */
const MOST_POINTS = 300;

export function valueAt(terms: ExponentialSum, lag: number): number {
  let total = 0;
  for (const { amplitude, rate } of terms) total += amplitude * Math.exp(-rate * lag);
  return total;
}

/** Weights good enough for a smooth outline, from the scatter of neighbouring points about each other. */
function roughWeights(y: Float64Array): Float64Array {
  const roughness = y.map((value, i) => Math.log(Math.abs(value - (y[i - 1] + y[i + 1]) / 2)));
  // The floor keeps the quiet tail, whose noise is correlated and so looks smooth, from ruling the outline.
  const floor = 3e-3 * y.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1e-30);
  return localLine(roughness, 10).map((level) => 1 / ((Math.exp(level) || 0) + floor));
}

/** A falling curve as positive exponentials over a constant, with no model: the constant is left out of the result. */
export function outlineOf(lags: Float64Array, values: Float64Array): ExponentialSum {
  const stride = Math.ceil(lags.length / MOST_POINTS);
  const [x, y] = [lags, values].map((column) => (stride > 1 ? column.filter((_, i) => i % stride === 0) : column));
  // A faster term would be set by the first point or two, and a slower one could not be told from the constant.
  const [fastest, slowest] = [3 * x[0], Math.max(3 * x[0], x[x.length - 1] / 2)];
  const rates = logSpaced(
    1 / fastest,
    1 / slowest,
    Math.min(40, Math.ceil(TERMS_A_DECADE * Math.log10(slowest / fastest)) + 1),
  );
  const columns = Array.from(rates, (rate) => x.map((lag) => Math.exp(-rate * lag)));
  const amplitudes = nonNegativeSolution(normalEquations([x.map(() => 1), ...columns], y, roughWeights(y)), 1);
  return Array.from(rates, (rate, k) => ({ amplitude: amplitudes[k + 1], rate })).filter(
    ({ amplitude }) => amplitude > 0,
  );
}

/** Equal rates would give τ·exp(−rate·τ). Moving one set this little keeps the result a plain sum. */
const DETUNING = 1.001;

/** ∫ a(t)·b(t + τ) dt over all t. */
export function convolve(a: ExponentialSum, b: ExponentialSum): ExponentialSum {
  const moved = b.map(({ amplitude, rate }) => ({ amplitude, rate: rate * DETUNING }));
  const filtered = (own: ExponentialSum, other: ExponentialSum): ExponentialSum =>
    own.map(({ amplitude, rate }) => ({
      amplitude:
        amplitude *
        other.reduce((gain, term) => gain + (2 * term.amplitude * term.rate) / (term.rate ** 2 - rate ** 2), 0),
      rate,
    }));
  return [...filtered(a, moved), ...filtered(moved, a)];
}

/** Adds up sums, each times its factor, joining terms of equal rate. */
export function weightedSum(...parts: [number, ExponentialSum][]): ExponentialSum {
  const byRate = new Map<number, number>();
  for (const [factor, terms] of parts) {
    for (const { amplitude, rate } of terms) byRate.set(rate, (byRate.get(rate) ?? 0) + factor * amplitude);
  }
  return [...byRate].map(([rate, amplitude]) => ({ amplitude, rate }));
}
