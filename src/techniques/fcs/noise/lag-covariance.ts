import { isInRange, pick, type Curve } from '../../../data/curve';
import type { NoiseCovariance, NoiseRules } from '../../../fit/noise-rules';
import { dot } from '../../../numerics/least-squares';
import { defaultRange } from '../default-range';
import { convolve, outlineOf, valueAt, weightedSum, type ExponentialSum } from './exponential-sum';
import { FewMolecules } from './few-molecules';

/** Below this G(0), the term for few molecules changes an error by less than 2%. */
const NOTICEABLE_AMPLITUDE = 0.02;

/** One exponential of the covariance, averaged over the lag bins. */
interface BinnedTerm {
  amplitude: number;
  /** Its mean over each bin, counted from the bin's edge. */
  means: Float64Array;
  /** What is left of it after each bin. */
  decays: Float64Array;
  /** Its mean over all pairs of lags within each bin. */
  within: Float64Array;
}

/** Each lag stands for the stretch halfway to its neighbours. A lag that a file repeats is as wide as the one it repeats. */
function binWidths(x: Float64Array): Float64Array {
  const widths = x.map((lag, i) =>
    i === 0 ? x[1] - lag : i === x.length - 1 ? lag - x[i - 1] : (x[i + 1] - x[i - 1]) / 2,
  );
  return widths.map((width, i) => Math.max(width || 0, 1e-4 * x[i]));
}

function binned({ amplitude, rate }: ExponentialSum[number], widths: Float64Array): BinnedTerm {
  const [means, decays, within] = [0, 1, 2].map(() => new Float64Array(widths.length));
  for (let i = 0; i < widths.length; i++) {
    const span = rate * widths[i];
    const lost = -Math.expm1(-span);
    means[i] = lost / span;
    decays[i] = 1 - lost;
    within[i] = span < 1e-4 ? 1 - span / 3 : (2 * (1 - means[i])) / span;
  }
  return { amplitude, means, decays, within };
}

/**
 * The covariance of a measured correlation between its lags, for an intensity that fluctuates as a Gaussian:
 *
 *     [A(τi − τj) + A(τi + τj)]/T + 2[G(τi − τj) + G(τi + τj)]/(RT) + δij (1 + G)/(R²TΔi),
 *
 * averaged over the lag bins, where A is G correlated with itself. For a cross-correlation the terms in τi − τj come
 * from the two autocorrelations. few-molecules.ts adds what is not Gaussian.
 * G is the curve's own outline, so the result does not depend on the model.
 */
class LagCovariance implements NoiseCovariance {
  readonly caveat?: string;
  readonly variances: Float64Array;

  readonly shotNoise: Float64Array;
  private readonly fewMolecules?: FewMolecules;
  private readonly byDifference: BinnedTerm[];
  private readonly bySum: { amplitude: number; profile: Float64Array }[];

  constructor(curve: Curve, duration: number) {
    const { x, y, countRates, autos, correlation } = curve;
    const [rateA, rateB = rateA] = countRates;
    if (correlation === 'cross' && autos.length === 0)
      this.caveat = 'too narrow if the autocorrelations are higher than this curve';
    const outline = (values: Float64Array, like: Curve): ExponentialSum => {
      const range = defaultRange(like);
      const rows = [...x.keys()].filter((i) => isInRange(x[i], range) && Number.isFinite(values[i]));
      return rows.length > 2 ? outlineOf(pick(x, rows), pick(values, rows)) : [];
    };
    const own = outline(y, curve);
    const [a, b] =
      autos.length === 2 ? autos.map((auto) => outline(auto, { ...curve, correlation: 'auto' })) : [own, own];
    const difference = weightedSum([1, convolve(a, b)], [1 / rateB, a], [1 / rateA, b]);
    const sum = weightedSum([1, convolve(own, own)], [correlation === 'cross' ? 0 : 2 / rateA, own]);

    const widths = binWidths(x);
    this.shotNoise = widths.map((width, i) => (1 + valueAt(own, x[i])) / (rateA * rateB * duration * width));
    this.byDifference = difference.map(({ amplitude, rate }) =>
      binned({ amplitude: amplitude / duration, rate }, widths),
    );
    this.bySum = sum.map(({ amplitude, rate }) => ({
      amplitude: amplitude / duration,
      profile: x.map(
        (lag, i) =>
          (Math.exp(-rate * Math.max(0, lag - widths[i] / 2)) * -Math.expm1(-rate * widths[i])) / (rate * widths[i]),
      ),
    }));
    if (valueAt(own, 0) > NOTICEABLE_AMPLITUDE)
      this.fewMolecules = new FewMolecules(x, own, Math.sqrt(rateA * rateB), duration);
    this.variances = this.shotNoise.slice();
    for (let i = 0; i < x.length; i++) {
      for (const { amplitude, within } of this.byDifference) this.variances[i] += amplitude * within[i];
      for (const { amplitude, profile } of this.bySum) this.variances[i] += amplitude * profile[i] ** 2;
      this.variances[i] += Math.max(0, this.fewMolecules?.variance(i) ?? 0);
    }
  }

  /** The covariance matrix times a vector over all lags, in time linear in their number. */
  times(vector: Float64Array): Float64Array {
    const n = vector.length;
    const product = vector.map((value, i) => value * this.shotNoise[i]);
    for (const { amplitude, means, decays, within } of this.byDifference) {
      for (let i = 0, earlier = 0; i < n; i++) {
        product[i] += amplitude * (within[i] * vector[i] + means[i] * earlier);
        earlier = earlier * decays[i] + means[i] * vector[i];
      }
      for (let i = n - 1, later = 0; i >= 0; i--) {
        product[i] += amplitude * means[i] * later;
        later = later * decays[i] + means[i] * vector[i];
      }
    }
    for (const { amplitude, profile } of this.bySum) {
      const overlap = amplitude * dot(profile, vector);
      for (let i = 0; i < n; i++) product[i] += overlap * profile[i];
    }
    this.fewMolecules?.addProduct(vector, product);
    return product;
  }
}

export const lagNoise: NoiseRules['sharedNoise'] = {
  isKnownFor: ({ countRates, duration, x }) => countRates.length > 0 && !!duration && x.length > 2,
  covarianceOf: (curve) => new LagCovariance(curve, curve.duration ?? NaN),
};
