import { rebinned } from '../numerics/histogram';
import { smoothDeviation } from '../numerics/smoothing';
import { mean, median } from '../numerics/summary';
import { effectiveCountRate, type Repeat, type Trace } from './curve';

/** A run this many times as far from the median curve as a typical run stands out. */
const CURVE_RATIO = 3;
const FEWEST_TO_COMPARE = 4;
const TRACE_BINS = 200;
/** A spike is this many robust standard deviations above the trace's median, and this many times as high. */
const SPIKE_DEVIATIONS = 8;
const SPIKE_RATIO = 1.4;
const FADING = 0.15;
const RATE_DIFFERENCE = 0.3;
/** Either must also be this many times what a tenth of a trace strays by itself. */
const [TREND_WANDERS, RATE_WANDERS] = [5, 2];
/** The median absolute deviation of a normal distribution is this share of its standard deviation. */
const MAD_PER_SIGMA = 0.6745;

const percent = (share: number): string => `${Math.round(100 * Math.abs(share))}%`;

function coarsened(rate: Float64Array): Float64Array {
  const size = Math.ceil(rate.length / TRACE_BINS);
  return Float64Array.from({ length: Math.floor(rate.length / size) }, (_, i) =>
    mean(rate.subarray(i * size, (i + 1) * size)),
  );
}

/** How far a tenth of a trace strays by itself, as molecules come and go. Steps between tenths hardly feel a drift. */
function wander({ rate }: Trace): number {
  const tenths = rebinned(rate, Math.floor(rate.length / 10) || 1).subarray(0, 10);
  const steps = tenths.subarray(1).map((tenth, i) => (tenth - tenths[i]) / mean(tenths));
  return Math.sqrt(mean(steps.map((step) => (step - mean(steps)) ** 2)) / 2) || 0;
}

function traceReason({ rate }: Trace, usualWander: number): string | undefined {
  const bins = coarsened(rate);
  if (bins.length < 20) return undefined;
  const level = median(bins);
  const spread = median(bins.map((value) => Math.abs(value - level))) / MAD_PER_SIGMA;
  const peak = Math.max(...bins);
  if (peak > level + SPIKE_DEVIATIONS * spread && peak > SPIKE_RATIO * level) {
    return `a burst of ${(peak / level).toFixed(1)} times the usual count rate, as from an aggregate`;
  }
  const fifth = Math.round(bins.length / 5);
  const [first, last] = [median(bins.subarray(0, fifth)), median(bins.subarray(-fifth))];
  const change = last / first - 1;
  if (Math.abs(change) < FADING || Math.abs(last - first) < Math.max(spread, TREND_WANDERS * usualWander * mean(bins)))
    return undefined;
  return change < 0
    ? `the count rate falls by ${percent(change)}, as from bleaching`
    : `the count rate rises by ${percent(change)}`;
}

function curveReasons(runs: Repeat[]): (string | undefined)[] {
  const length = Math.min(...runs.map(({ y }) => y.length));
  const middle = Float64Array.from({ length }, (_, i) => median(runs.map(({ y }) => y[i])));
  const spread = smoothDeviation(
    middle.map((level, i) => median(runs.map(({ y }) => Math.abs(y[i] - level))) ** 2),
    12,
  );
  const scores = runs.map(({ y }) => middle.map((level, i) => (y[i] - level) / spread[i] || 0));
  const distances = scores.map((score) => Math.sqrt(mean(score.map((value) => value ** 2))));
  const typical = median(distances);
  return distances.map((distance, r) => {
    if (!(distance > CURVE_RATIO * typical)) return undefined;
    const slowExcess = mean(scores[r].subarray(length >> 1)) > 0.4 * distance;
    return slowExcess
      ? 'extra slow correlation, as from an aggregate or drift'
      : `its curve lies ${(distance / typical).toFixed(0)} times as far from the others as is usual`;
  });
}

/** For each of several runs of one measurement, why it stands out; empty where it does not. */
export function reasonsToDoubt(runs: Repeat[]): string[][] {
  const comparable = runs.length >= FEWEST_TO_COMPARE;
  const byCurve = comparable ? curveReasons(runs) : [];
  const rates = runs.map((run) => effectiveCountRate(run) ?? NaN);
  const usualRate = median(rates.filter(Number.isFinite));
  const usualWander = median(runs.flatMap(({ traces }) => traces.map(wander))) || 0;
  return runs.map(({ traces }, r) => {
    const difference = rates[r] / usualRate - 1;
    const byRate =
      runs.length > 2 &&
      Math.abs(difference) > Math.max(RATE_DIFFERENCE, RATE_WANDERS * usualWander) &&
      `its count rate is ${percent(difference)} ${difference > 0 ? 'above' : 'below'} the others'`;
    return [traces.map((trace) => traceReason(trace, usualWander)).find(Boolean), byCurve[r], byRate].filter(
      (reason) => typeof reason === 'string',
    );
  });
}
