import { combine, nonNegativeSolution, normalEquations } from '../../numerics/least-squares';
import { logSpaced, mean } from '../../numerics/summary';

/** Time constants, in lengths of the measurement. A faster one would take a slow fluctuation for bleaching. */
const TIME_CONSTANTS = logSpaced(0.05, 3, 5);
/** Below this share of its start a trend would blow up the last few photons. */
const LOWEST_SHARE = 0.02;

/** A smooth falling curve through evenly spaced counts: a constant plus slow exponentials. NaN is passed over. */
export function bleachingTrend(counts: Float64Array): Float64Array {
  const columns = [Infinity, ...TIME_CONSTANTS].map((time) =>
    counts.map((_, i) => Math.exp(-i / counts.length / time)),
  );
  const known = counts.map((count) => Number(!Number.isNaN(count)));
  const filled = counts.map((count) => count || 0);
  const trend = combine(columns, nonNegativeSolution(normalEquations(columns, filled, known)));
  return mean(trend) > 0 ? trend.map((level) => Math.max(level, LOWEST_SHARE * trend[0])) : trend.fill(1);
}
