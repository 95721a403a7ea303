import { stepOf } from '../../data/curve';
import type { ParameterDefinition } from '../../fit/model/model';
import type { FullSetting } from '../../fit/parameters';
import { predicted, type Predictable } from '../../fit/predictor';
import { linearParameters } from '../../formula/linearity';
import { clamp, sum } from '../../numerics/summary';
import { shapeOf } from './decay';

/** Lifetimes start this many times apart. */
const SPREAD_RATIO = 3;

/** The given values, and for the others a first estimate from the decay's rise, area and floor. */
export function decayStart(fit: Predictable, settings: FullSetting[]): Float64Array | undefined {
  const { model, request, points } = fit;
  const { curve, response } = request;
  if (model.kind !== 'decay' && !model.convolution) return undefined;
  if (settings.every(({ value }) => value !== null)) return Float64Array.from(settings, ({ value }) => value ?? NaN);
  const step = stepOf(curve);
  const { peak, halfRise, floor } = shapeOf(curve.y);
  const area = sum(curve.y.subarray(Math.floor(halfRise), shapeOf(curve.y).live[1]).map((count) => count - floor));
  const lifetime = step * Math.max(1, area / (curve.y[peak] - floor) || 1);
  const pulse = response && shapeOf(response.counts);
  // A decay passes half its height near the peak of the response, and a reference dye near its own half height.
  const arrival = pulse && (response.lifetime ? pulse.halfRise : (pulse.halfRise + pulse.peak) / 2);
  const lifetimes = model.parameters.filter(({ name }) => /^tau\d?$/.test(name));
  const estimates: Partial<Record<string, number>> = {
    ...Object.fromEntries(
      lifetimes.map(({ name }, k) => [name, lifetime * SPREAD_RATIO ** (k - 0.7 * (lifetimes.length - 1))]),
    ),
    background: Math.max(floor, 1e-4 * curve.y[peak]),
    shift: arrival === undefined ? 0 : step * (halfRise - arrival),
    centre: step * halfRise,
    fwhm: step * Math.max(1, peak - halfRise),
  };
  const values = Float64Array.from(settings, ({ value, min, max }, index) => {
    const { name, value: usual } = model.parameters[index];
    return value ?? clamp(estimates[name] ?? usual, min, max);
  });

  const linear = linearParameters(model.formula.expression, settings.length);
  const isAmplitude = ({ role, unit }: ParameterDefinition, index: number): boolean =>
    role === 'unknown' ? linear[index] : role === 'amplitude' && unit === '';
  const amplitudes = settings.flatMap(({ value }, index) =>
    value === null && isAmplitude(model.parameters[index], index) ? [index] : [],
  );
  if (amplitudes.length === 0) return values;
  const scaled = (factor: number): Float64Array =>
    values.map((value, index) =>
      amplitudes.includes(index) ? clamp(factor * value, settings[index].min, settings[index].max) : value,
    );
  const without = sum(predicted(fit, scaled(0)));
  const factor = (sum(points.y) - without) / (sum(predicted(fit, values)) - without);
  return factor > 0 && factor < Infinity ? scaled(factor) : values;
}
