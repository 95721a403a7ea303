import { stepOf, type Curve } from '../../data/curve';
import type { ParameterDefinition } from '../../fit/model/model';
import type { FullSetting } from '../../fit/parameters';
import { predicted, type Predictable } from '../../fit/predictor';
import { linearParameters } from '../../formula/linearity';
import { clamp, sum } from '../../numerics/summary';
import { hasEvenChannels, leadOf, shapeOf, type DecayShape } from './decay';
import { overlapOf } from './periodic/cycle';
import { periodOf } from './periodic/earlier-pulses';
import { darkOf } from './periodic/light';

/** Lifetimes start this many times apart. */
const SPREAD_RATIO = 3;

/** The pulse in one piece, wherever the window cuts it. */
function riseOf(counts: Float64Array, period: number): Pick<DecayShape, 'peak' | 'halfRise'> {
  return overlapOf(counts, period) ?? shapeOf(counts);
}

/** The dark counts, and the lifetime of one exponential with the same height and area. */
function tailEstimates(curve: Curve, period: number): { dark: number; lifetime: number } {
  const { x, y } = curve;
  const { peak, halfRise, live, floor } = shapeOf(y);
  const cycle = overlapOf(y, period);
  const isEven = hasEvenChannels(curve);
  const dark = cycle ? darkOf(cycle).level : isEven ? floor : 0;
  const step = stepOf(curve);
  const first = Math.max(0, Math.floor(halfRise));
  const area = cycle
    ? step * (sum(cycle.counts) - dark * cycle.counts.length)
    : sum(y.subarray(first, live[1]).map((count, i) => (count - dark) * (x[first + i + 1] - x[first + i])));
  return { dark, lifetime: Math.max(isEven ? step : x[1] - x[0], area / (y[peak] - dark) || step) };
}

/** The given values, and for the others a first estimate from the decay's rise, area and floor. */
export function decayStart(fit: Predictable, settings: FullSetting[]): Float64Array | undefined {
  const { model, request, points } = fit;
  const { curve, response } = request;
  if (model.kind !== 'decay' && !model.convolution) return undefined;
  if (settings.every(({ value }) => value !== null)) return Float64Array.from(settings, ({ value }) => value ?? NaN);
  const step = stepOf(curve);
  const period = (periodOf(curve, request) ?? Infinity) / step;
  const { peak, halfRise } = riseOf(curve.y, period);
  const { dark, lifetime } = tailEstimates(curve, period);
  const pulse = response && riseOf(response.counts, period);
  // A decay passes half its height near the peak of the response, and a reference dye near its own half height.
  const arrival = pulse && (response.lifetime ? pulse.halfRise : (pulse.halfRise + pulse.peak) / 2);
  // A decay that starts after its rise does not say when that was.
  const showsRise = halfRise > 0 || period < Infinity;
  const delay = response && arrival !== undefined && showsRise ? halfRise - arrival - leadOf(response, curve) : 0;
  const lifetimes = model.parameters.filter(({ name }) => /^tau\d?$/.test(name));
  const estimates: Partial<Record<string, number>> = {
    ...Object.fromEntries(
      lifetimes.map(({ name }, k) => [name, lifetime * SPREAD_RATIO ** (k - 0.7 * (lifetimes.length - 1))]),
    ),
    background: Math.max(dark, 1e-4 * curve.y[shapeOf(curve.y).peak]),
    shift: step * (period < Infinity ? delay - period * Math.round(delay / period) : delay),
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
