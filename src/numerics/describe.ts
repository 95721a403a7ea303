import { mean, quantile } from './summary';

export interface Description {
  count: number;
  mean: number;
  /** With the divisor n − 1. */
  standardDeviation: number;
  median: number;
  quartiles: [number, number];
}

export function describeValues(values: Float64Array): Description {
  const sorted = values.toSorted();
  const centre = mean(sorted);
  return {
    count: sorted.length,
    mean: centre,
    standardDeviation: Math.sqrt(
      sorted.reduce((total, value) => total + (value - centre) ** 2, 0) / (sorted.length - 1),
    ),
    median: quantile(sorted, 0.5),
    quartiles: [quantile(sorted, 0.25), quantile(sorted, 0.75)],
  };
}
