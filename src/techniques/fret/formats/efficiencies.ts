import type { Curve } from '../../../data/curve';
import { counted } from '../../../data/errors';
import { inUnit } from '../../../data/units';
import type { Source } from '../../../formats/source';
import { sum } from '../../../numerics/summary';
import { efficiencyHistogram } from '../histogram';

/** Nearly all are where efficiencies can be, in the given unit. */
const liesWithin = (values: Float64Array, unit: number): boolean =>
  values.filter((value) => value > -0.5 * unit && value < 1.5 * unit).length > 0.8 * values.length;

export const areShares = (values: Float64Array): boolean => liesWithin(values, 1);
export const arePercent = (values: Float64Array): boolean => !areShares(values) && liesWithin(values, 100);

/** Efficiencies from 0 to 1. That they were in percent is said, as a title rarely does. */
export function asShares(source: Source, values: Float64Array): Float64Array {
  if (!arePercent(values.filter(Number.isFinite))) return values;
  source.warn('Its efficiencies are taken to be in percent.');
  return inUnit(values, 0.01);
}

/** One FRET efficiency a burst, as a histogram. */
export function histogramOfBursts(source: Source, efficiencies: Float64Array, name = source.stem): Curve {
  const curve = efficiencyHistogram(name, asShares(source, efficiencies));
  const outside = efficiencies.length - sum(curve.y);
  if (outside === efficiencies.length) throw source.error('It holds no FRET efficiency between −0.25 and 1.25.');
  if (outside > 0) source.warn(`Left out ${counted(outside, 'value')} outside −0.25 to 1.25, or not a number.`);
  return curve;
}
