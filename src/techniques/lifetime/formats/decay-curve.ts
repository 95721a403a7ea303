import { createCurve, type Curve } from '../../../data/curve';
import { withoutUndefined } from '../../../data/without-undefined';
import type { Source } from '../../../formats/source';
import { evenStep } from '../../../numerics/summary';
import type { DecayFacts } from '../decay';

const FEWEST_CHANNELS = 8;

/** Channel i is put at i·step. Without a step, x counts the channels. */
export function decayCurve(
  source: Source,
  name: string,
  counts: Float64Array,
  step: number | null,
  facts: DecayFacts = {},
): Curve {
  if (counts.length < FEWEST_CHANNELS) throw source.truncated('before its counts');
  if (!counts.every(Number.isFinite)) throw source.error('Some of its counts are not numbers.');
  const isTimed = step !== null && step > 0 && step * counts.length < Infinity;
  if (!isTimed)
    source.warn('It does not say how long a channel is, so x is the channel number. Give the step to fit it.');
  const x = counts.map((_, i) => (isTimed ? i * step : i));
  return createCurve({
    name,
    kind: 'decay',
    x,
    y: counts,
    ...(!isTimed && { untimed: true }),
    ...withoutUndefined(facts),
  });
}

export function timedDecay(
  source: Source,
  name: string,
  times: Float64Array,
  counts: Float64Array,
  unit: number,
): Curve {
  const step = evenStep(times);
  if (!step) throw source.error('The times of a decay must rise in even steps, and these do not. Rows may be missing.');
  return decayCurve(source, name, counts, step * unit);
}
