import type { Curve, Trace } from '../../../data/curve';
import { mean } from '../../../numerics/summary';

export function minusOne(column: Float64Array): Float64Array {
  return column.map((value) => value - 1);
}

/** A curve that was never measured is stored as zeros. */
export const isUnused = (y: Float64Array): boolean => y.every((value) => value === 0);

export function traceOf(time: Float64Array, rate: Float64Array, rateFactor = 1): Trace {
  return { time, rate: rate.map((value) => value * rateFactor) };
}

/** The rates if every one is known and above 0, else none: half a pair would pass for an autocorrelation's. */
export function knownRates(rates: (number | null | undefined)[]): number[] {
  const known = rates.filter((rate): rate is number => rate != null && rate > 0 && rate < Infinity);
  return known.length === rates.length ? known : [];
}

/** The traces with their mean rates, or neither where one is missing. */
export function withRates(traces: (Trace | undefined)[]): Pick<Curve, 'traces' | 'countRates'> {
  const countRates = knownRates(traces.map((trace) => trace && mean(trace.rate)));
  return { countRates, traces: countRates.length > 0 ? traces.filter((trace) => trace !== undefined) : [] };
}

/** Names the correlation of two detectors, which is an autocorrelation where they are the same. */
export function pairing(first: string, second = first): Pick<Curve, 'name' | 'correlation' | 'channels'> {
  return first === second
    ? { name: first, correlation: 'auto', channels: [first] }
    : { name: `${first} × ${second}`, correlation: 'cross', channels: [first, second] };
}
