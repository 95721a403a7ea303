import { sum } from './summary';

/** The bin of a value among `count` equal ones, or −1 outside them. The upper end belongs to the last bin. */
export function binOf(value: number, [low, high]: [number, number], count: number): number {
  return value >= low && value <= high
    ? Math.min(count - 1, Math.floor((count * (value - low)) / (high - low)) || 0)
    : -1;
}

export function histogram(
  values: ArrayLike<number>,
  range: [number, number],
  count: number,
): { centres: Float64Array; counts: Float64Array } {
  const counts = new Float64Array(count);
  for (let i = 0; i < values.length; i++) {
    const bin = binOf(values[i], range, count);
    if (bin >= 0) counts[bin]++;
  }
  return { centres: counts.map((_, bin) => range[0] + ((bin + 0.5) * (range[1] - range[0])) / count), counts };
}

/** The sums of every `size` values. The last may be of fewer. */
export function rebinned(counts: Float64Array, size: number): Float64Array {
  return Float64Array.from({ length: Math.ceil(counts.length / size) }, (_, i) =>
    sum(counts.subarray(i * size, (i + 1) * size)),
  );
}
