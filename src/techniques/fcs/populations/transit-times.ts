import { InputError } from '../../../data/errors';
import { clamp, mean, quantile, sum } from '../../../numerics/summary';

/** A bell curve in the value or, for a lognormal, in its natural logarithm. */
export interface Bell {
  weight: number;
  mu: number;
  sigma: number;
}

export interface DistributionFit {
  name: 'normal' | 'lognormal' | 'double lognormal';
  /** The heavier first. */
  components: Bell[];
  logLikelihood: number;
  bic: number;
  /** exp((lowest BIC − BIC)/2), as its logarithm, since it can underflow. It is no p-value. */
  logRelativeLikelihood: number;
  /** Whether a weight or a width rests on its limit, which leaves the minor component ill-determined. */
  atLimit: boolean;
}

/** Without these the likelihood grows without end as one component shrinks onto one value. */
export const MIXTURE_LIMITS = { smallestSigma: 0.1, smallestWeight: 0.05 };

const FEWEST_VALUES = 10;
const [SCOUTING_STEPS, MOST_STEPS] = [30, 3000];
const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

const logDensity = (value: number, { weight, mu, sigma }: Bell): number =>
  Math.log(weight / sigma) - LOG_ROOT_TWO_PI - 0.5 * ((value - mu) / sigma) ** 2;

function bellOf(values: Float64Array, shares?: Float64Array): Bell {
  const total = shares ? sum(shares) : values.length;
  const mu = values.reduce((moment, value, i) => moment + (shares?.[i] ?? 1) * value, 0) / total;
  const squares = values.reduce((moment, value, i) => moment + (shares?.[i] ?? 1) * (value - mu) ** 2, 0);
  return { weight: total / values.length, mu, sigma: Math.sqrt(squares / total) };
}

/** Expectation-maximisation within the limits. */
function improve(logs: Float64Array, start: Bell[], steps: number, limits: typeof MIXTURE_LIMITS) {
  let [components, logLikelihood] = [start, -Infinity];
  const shares = new Float64Array(logs.length);
  for (let step = 0; step < steps; step++) {
    const before = logLikelihood;
    logLikelihood = 0;
    logs.forEach((value, i) => {
      const [first, second] = [logDensity(value, components[0]), logDensity(value, components[1])];
      const both = Math.max(first, second) + Math.log1p(Math.exp(-Math.abs(first - second)));
      shares[i] = Math.exp(first - both);
      logLikelihood += both;
    });
    if (!(logLikelihood - before > 1e-12 * logs.length)) break;
    components = [shares, shares.map((share) => 1 - share)].map((part) => {
      const { weight, mu, sigma } = bellOf(logs, part);
      return {
        mu,
        sigma: Math.max(sigma, limits.smallestSigma),
        weight: clamp(weight, limits.smallestWeight, 1 - limits.smallestWeight),
      };
    });
  }
  return { components: components.toSorted((a, b) => b.weight - a.weight), logLikelihood: logLikelihood || -Infinity };
}

function mixtureOf(logs: Float64Array, limits: typeof MIXTURE_LIMITS) {
  const whole = bellOf(logs);
  const width = (factor: number): number => Math.max(factor * whole.sigma, limits.smallestSigma);
  const starts = [0.01, 0.1, 0.3, 0.7, 0.9, 0.99].flatMap((place) =>
    [0.3, 2].map((factor) => {
      const weight = Math.max(Math.min(place, 1 - place), limits.smallestWeight);
      return [
        { weight: 1 - weight, mu: whole.mu, sigma: width(1) },
        { weight, mu: quantile(logs, place), sigma: width(factor) },
      ];
    }),
  );
  const byLikelihood = (a: { logLikelihood: number }, b: { logLikelihood: number }): number =>
    b.logLikelihood - a.logLikelihood;
  const scouts = starts.map((start) => improve(logs, start, SCOUTING_STEPS, limits)).sort(byLikelihood);
  return scouts
    .slice(0, 3)
    .map(({ components }) => improve(logs, components, MOST_STEPS, limits))
    .sort(byLikelihood)[0];
}

/** Three distributions fitted to positive values by maximum likelihood, the best by BIC first. */
export function fitDistributions(values: Float64Array, limits = MIXTURE_LIMITS): DistributionFit[] {
  if (values.length < FEWEST_VALUES || values.every((value) => value === values[0])) {
    throw new InputError(`A distribution needs at least ${FEWEST_VALUES} values that differ.`);
  }
  const logs = values.map(Math.log);
  const single = (of: Float64Array) => {
    const bell = bellOf(of);
    return { components: [bell], logLikelihood: of.length * mean(of.map((value) => logDensity(value, bell))) };
  };
  // A density of the logarithm becomes one of the value on dividing by the value.
  const inValues = <Fit extends { logLikelihood: number }>(fit: Fit): Fit => ({
    ...fit,
    logLikelihood: fit.logLikelihood - sum(logs),
  });
  const fits = [
    { name: 'normal' as const, ...single(values) },
    { name: 'lognormal' as const, ...inValues(single(logs)) },
    { name: 'double lognormal' as const, ...inValues(mixtureOf(logs, limits)) },
  ].map((fit) => ({
    ...fit,
    bic: (3 * fit.components.length - 1) * Math.log(values.length) - 2 * fit.logLikelihood,
    atLimit:
      fit.components.length > 1 &&
      fit.components.some(({ weight, sigma }) => weight <= limits.smallestWeight || sigma <= limits.smallestSigma),
  }));
  fits.sort((a, b) => a.bic - b.bic);
  return fits.map((fit) => ({ ...fit, logRelativeLikelihood: (fits[0].bic - fit.bic) / 2 }));
}

export function densityOf({ name, components }: DistributionFit, value: number): number {
  const total = sum(components.map((bell) => Math.exp(logDensity(name === 'normal' ? value : Math.log(value), bell))));
  return name === 'normal' ? total : total / value;
}
