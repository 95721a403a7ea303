import type { Estimate } from '../result';

/**
 * `compute` of the inputs' values, with their errors carried through to first order.
 * The inputs are independent unless `correlation` is given: a number for the first two, or a function for any two.
 * With `log`, errors combine as ratios, which suits a product of powers of positive numbers.
 */
export function propagate(
  inputs: Estimate[],
  compute: (...values: number[]) => number,
  { correlation = 0, log = true }: { correlation?: number | ((i: number, j: number) => number); log?: boolean } = {},
): Estimate {
  const values = inputs.map(({ value }) => value);
  const value = compute(...values);
  if (inputs.every(({ interval }) => !interval)) return { value, stderr: null, interval: null };

  const slopes = values.map((input, i) => {
    const step = 1e-6 * (Math.abs(input) || 1);
    return (compute(...values.with(i, input + step)) - compute(...values.with(i, input - step))) / (2 * step);
  });
  const between =
    typeof correlation === 'function' ? correlation : (_: number, j: number) => (j === 1 ? correlation : 0);
  const combined = (errors: number[]): number => {
    const parts = errors.map((error, i) => (slopes[i] === 0 ? 0 : slopes[i] * error));
    if (!parts.every(Number.isFinite)) return Infinity;
    let variance = Math.hypot(...parts) ** 2;
    for (let j = 1; j < parts.length; j++)
      for (let i = 0; i < j; i++) variance += 2 * between(i, j) * parts[i] * parts[j];
    return Math.sqrt(Math.max(0, variance));
  };
  const halfWidths = inputs.map(({ value: input, interval }) => {
    const [low, high] = interval ?? [input, input];
    return low > 0 ? (input * Math.log(high / low)) / 2 : (high - low) / 2;
  });
  const half = combined(halfWidths);
  const ratio = Math.exp(half / value);
  return {
    value,
    stderr: combined(inputs.map(({ stderr }) => stderr ?? 0)),
    interval: log && value > 0 ? [value / ratio, value * ratio] : [value - half, value + half],
  };
}
