import { compile, evaluateScalar } from '../../formula/compile';
import { clamp, mean, median } from '../../numerics/summary';
import type { Model, Role } from './model';

export interface StartSetting {
  /** Null where it is to be found from the data. */
  value: number | null;
  min: number;
  max: number;
}

/** The plateau, the final level and the half-decay time of a falling curve, read off in a way that noise hardly moves. */
export function describeDecay(x: Float64Array, y: Float64Array): { top: number; level: number; halfTime: number } {
  const window = Math.max(1, Math.round(x.length / 10));
  const top = median(y.subarray(0, window));
  const level = median(y.subarray(x.length - window));
  let above = 0;
  for (const value of y) if ((value - (top + level) / 2) * (top - level) > 0) above++;
  return { top, level, halfTime: Math.abs(x[Math.min(above, x.length - 1)]) || 1 };
}

/** The value of a parameter with the role 'time' that makes its time `seconds`. */
export function valueForTime(model: Model, index: number, values: Float64Array, seconds: number): number {
  const { time, value } = model.parameters[index];
  if (!time || time.type === 'parameter') return seconds;
  const atDefault = evaluateScalar(time, values.with(index, value));
  const power = Math.log2(evaluateScalar(time, values.with(index, 2 * value)) / atDefault);
  return value * (seconds / atDefault) ** (1 / power) || value;
}

/** Times that belong to the main decay are spread this far apart around its half time. */
const SPREAD_RATIO = 10;

/** The given values, and for the others a first estimate from the curve. */
export function startValues(model: Model, x: Float64Array, y: Float64Array, settings: StartSetting[]): Float64Array {
  const values = new Float64Array(settings.length);
  const set = (index: number, value: number): void => {
    if (Number.isFinite(value)) values[index] = clamp(value, settings[index].min, settings[index].max);
  };
  const open: number[] = [];
  settings.forEach(({ value }, index) => {
    if (value === null) {
      open.push(index);
      set(index, model.parameters[index].value);
    } else {
      values[index] = value;
    }
  });
  if (open.length === 0) return values;

  if (model.guess) {
    const guessed = model.guess(x, y);
    for (const index of open) set(index, guessed[model.parameters[index].name]);
    return values;
  }

  const withRole = (role: Role): number[] => open.filter((index) => model.parameters[index].role === role);
  const { top, level, halfTime } = describeDecay(x, y);
  for (const index of withRole('offset')) set(index, level);

  const main = withRole('time');
  main.forEach((index, rank) => {
    set(index, valueForTime(model, index, values, halfTime * SPREAD_RATIO ** (rank - (main.length - 1) / 2)));
  });
  withRole('fastTime').forEach((index, rank) => set(index, Math.min(values[index], (halfTime / 20) * 3 ** rank)));

  const kernel = compile(model.formula.expression);
  const early = x.subarray(0, Math.max(1, Math.round(x.length / 10)));
  const height = (at: Float64Array): number => mean(kernel.values(at, early)) - kernel.values(at, x.slice(-1))[0];
  for (const index of withRole('amplitude')) {
    const power = Math.log2(height(values.with(index, 2 * values[index])) / height(values));
    const ratio = Math.abs((top - level) / height(values));
    if (Math.abs(power) > 0.5 && ratio > 0) set(index, values[index] * ratio ** (1 / power));
  }
  return values;
}
