import { combine, normalEquations, solveColumns } from '../../../numerics/least-squares';
import { clamp, extent, logSpaced, mean, sum } from '../../../numerics/summary';

export interface Exponential {
  amplitude: number;
  lifetime: number;
}

/** The tail of a decay as a constant and as few exponentials as describe it. Time counts from its first channel. */
export interface Tail {
  constant: number;
  /** One standard deviation, also where the constant was not needed and is 0. */
  constantError: number;
  terms: Exponential[];
  reducedChiSquare: number;
}

interface Bins {
  time: Float64Array;
  size: Float64Array;
  level: Float64Array;
  /** 1/σ. */
  weight: Float64Array;
}

interface Trial {
  lifetimes: number[];
  /** An amplitude for each lifetime, then the constant if there is one. */
  coefficients: Float64Array;
  hasConstant: boolean;
  chiSquare: number;
}

const BINS = 60;
const MOST_TERMS = 4;
/** A further parameter must lower χ² by this much: three standard deviations. */
const PRICE = 9;
/** In lengths of the tail. Anything slower cannot be told from a constant. */
const LONGEST = 4;

function binned(times: Float64Array, values: Float64Array, variances: Float64Array): Bins {
  const widest = Math.ceil(times.length / BINS);
  const edges = [0];
  for (let i = 1; i < times.length; i++) {
    const size = i - edges[edges.length - 1];
    // Narrow at first, where the fast components are, and never across a gap.
    if (size >= Math.min(widest, edges.length) || Math.abs(times[i] - times[i - 1] - 1) > 1e-6) edges.push(i);
  }
  const means = (of: Float64Array): Float64Array =>
    Float64Array.from(edges, (from, k) => mean(of.subarray(from, edges[k + 1])));
  const size = Float64Array.from(edges, (from, k) => (edges[k + 1] ?? times.length) - from);
  const variance = means(variances);
  const least = 1e-5 * extent(variance)[1];
  // A bin's own count would give low bins more weight, so its neighbours' stand in.
  const around = variance.map((own, k) => ((variance[k - 1] ?? own) + (variance[k + 1] ?? own)) / 2);
  return {
    time: means(times).map((time) => time - times[0]),
    size,
    level: means(values),
    weight: around.map((near, k) => Math.sqrt(size[k] / Math.max(near, variance[k] / 4, least))),
  };
}

const columnOf = ({ time, size }: Bins, lifetime: number): Float64Array =>
  time.map((t, k) => {
    const meanOverBin = Math.expm1(-size[k] / lifetime) / Math.expm1(-1 / lifetime) / size[k];
    return Math.exp(((size[k] - 1) / 2 - t) / lifetime) * meanOverBin;
  });

function regression(columns: Float64Array[], y: Float64Array, weight: Float64Array) {
  const coefficients = solveColumns(normalEquations(columns, y, weight), [...columns.keys()]);
  const chiSquare = sum(combine(columns, coefficients).map((value, k) => ((value - y[k]) * weight[k]) ** 2));
  return { coefficients, chiSquare };
}

const ones = ({ time }: Bins): Float64Array => time.map(() => 1);

/** The exponentials, then their derivatives by the logarithm of the lifetime. */
function withSlopes(bins: Bins, lifetimes: number[]): Float64Array[] {
  const columns = lifetimes.map((lifetime) => columnOf(bins, lifetime));
  return [...columns, ...columns.map((column, j) => column.map((value, k) => (value * bins.time[k]) / lifetimes[j]))];
}

function trialAt(bins: Bins, lifetimes: number[], hasConstant: boolean): Trial {
  const columns = [...lifetimes.map((lifetime) => columnOf(bins, lifetime)), ...(hasConstant ? [ones(bins)] : [])];
  return { lifetimes, hasConstant, ...regression(columns, bins.level, bins.weight) };
}

const better = (a: Trial, b: Trial): Trial => (b.chiSquare < a.chiSquare ? b : a);

/** Gauss-Newton steps in the lifetimes alone; the amplitudes follow from them. */
function refined(bins: Bins, start: Trial, longest: number): Trial {
  let best = start;
  for (let round = 0; round < 30; round++) {
    const { lifetimes, coefficients, hasConstant, chiSquare } = best;
    const columns = [...withSlopes(bins, lifetimes), ...(hasConstant ? [ones(bins)] : [])];
    const linear = regression(columns, bins.level, bins.weight).coefficients;
    const steps = lifetimes.map((_, j) => linear[lifetimes.length + j] / coefficients[j] || 0);
    const reach = Math.max(1, ...steps.map(Math.abs));
    for (let share = 1 / reach; share > 0.01 / reach && best.chiSquare === chiSquare; share /= 3) {
      const moved = lifetimes.map((lifetime, j) => clamp(lifetime * Math.exp(share * steps[j]), 0.5, longest));
      best = better(best, trialAt(bins, moved, hasConstant));
    }
    if (!(best.chiSquare < (1 - 1e-4) * chiSquare)) break;
  }
  return best;
}

/** Only the fastest component may go against the others, as a rise does. */
function isDecay({ lifetimes, coefficients }: Trial): boolean {
  const fastest = Math.min(...lifetimes);
  return new Set(lifetimes.flatMap((lifetime, j) => (lifetime > fastest ? Math.sign(coefficients[j]) : []))).size < 2;
}

/** The best fits with one exponential, with two and so on, for as long as another helps. */
function trialsOf(bins: Bins, hasConstant: boolean): Trial[] {
  const longest = LONGEST * (bins.time[bins.time.length - 1] + 1);
  const starts = Array.from(logSpaced(Math.max(1, longest / 1000), longest, 10));
  const trials: Trial[] = [];
  while (trials.length < MOST_TERMS && 2 * trials.length + 4 < bins.time.length) {
    const last = trials.at(-1);
    const added = starts.map((lifetime) => trialAt(bins, [...(last?.lifetimes ?? []), lifetime], hasConstant));
    const next = refined(bins, added.reduce(better), longest);
    if (last && !(next.chiSquare < 0.95 * last.chiSquare)) break;
    trials.push(next);
  }
  return trials;
}

/**
 * Times are in channels and may have gaps. The `variances` are the counts behind each value, and set the noise
 * where they are whole. A constant below `lowest` is not accepted.
 */
export function fitTail(times: Float64Array, values: Float64Array, variances: Float64Array, lowest: number): Tail {
  const bins = binned(times, values, variances);
  const constantOf = ({ coefficients, lifetimes }: Trial): number => coefficients.at(lifetimes.length) ?? 0;
  const trials = [false, true]
    .flatMap((hasConstant) => trialsOf(bins, hasConstant))
    .filter((trial) => isDecay(trial) && constantOf(trial) >= lowest && Number.isFinite(trial.chiSquare));
  if (trials.length === 0) return { constant: 0, constantError: Infinity, terms: [], reducedChiSquare: NaN };

  const unknowns = ({ lifetimes, hasConstant }: Trial): number => 2 * lifetimes.length + Number(hasConstant);
  const reduced = (trial: Trial): number => trial.chiSquare / (bins.time.length - unknowns(trial));
  const leastNoise = variances.every(Number.isInteger) ? 1 : 1e-8 * extent(variances)[1];
  const noise = Math.max(leastNoise, Math.min(...trials.map(reduced)));
  const cost = (trial: Trial): number => trial.chiSquare / noise + PRICE * unknowns(trial);
  const chosen = trials.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  // The constant is known as well as the exponentials fail to imitate it.
  const ownPart = regression(withSlopes(bins, chosen.lifetimes), ones(bins), bins.weight).chiSquare;
  return {
    constant: constantOf(chosen),
    constantError: Math.sqrt(noise / ownPart),
    terms: chosen.lifetimes.map((lifetime, j) => ({ amplitude: chosen.coefficients[j], lifetime })),
    reducedChiSquare: reduced(chosen),
  };
}

export const levelAt = (terms: Exponential[], time: number): number =>
  sum(terms.map(({ amplitude, lifetime }) => amplitude * Math.exp(-time / lifetime)));
