type Numbers = ArrayLike<number>;

export function sum(values: Numbers): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: Numbers): number {
  return sum(values) / values.length;
}

/** Interpolates linearly between the sorted values; NaN for none. */
export function quantile(values: Numbers, probability: number): number {
  if (values.length === 0) return NaN;
  const sorted = Float64Array.from(values).sort();
  const position = probability * (sorted.length - 1);
  const below = Math.floor(position);
  return position === below ? sorted[below] : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
}

export function median(values: Numbers): number {
  return quantile(values, 0.5);
}

export function extent(values: Numbers): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

/** `count` numbers from `first` to `last` in equal ratios. */
export function logSpaced(first: number, last: number, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) => first * (last / first) ** (i / Math.max(1, count - 1)));
}

/** Stored positions are often rounded, so the step is taken from the first and the last. Null where they are not evenly spaced. */
export function evenStep(values: ArrayLike<number>): number | null {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const isEven = Array.from(values).every((value, i) => Math.abs(value - values[0] - i * step) < 0.6 * step);
  return isEven ? step : null;
}

/** The share of steps that go up. */
export function risingShare(values: ArrayLike<number>): number {
  let rising = 0;
  for (let i = 1; i < values.length; i++) if (values[i] > values[i - 1]) rising++;
  return rising / (values.length - 1);
}
