import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import type { Reading } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { TIME_UNITS, timeUnitOf } from '../../../formats/table/layout';

/** Hz. At these rates a sync input can only be the laser's. */
const LASER_RATES = { from: 1e6, to: 2e8 };
const RESPONSE_TITLE = /(^|[^a-z])(irf|prompt)($|[^a-z])/i;

/** Instruments store the curves that were never measured as zeros. */
export const usedDecays = (curves: Curve[]): Reading => ({ curves: curves.filter(({ y }) => y.some(Boolean)) });

/**
 * The laser's period, where the rate at the sync input is the laser's. A slow sync may be a second detector, as in an
 * antibunching measurement, so it is believed only where the counts fill one period and end there.
 */
export function periodOfSync(rate: number, counts: Float64Array, step: number): number | undefined {
  const filled = (counts.findLastIndex(Boolean) + 1 - counts.findIndex(Boolean)) * step;
  const isLaser = rate >= LASER_RATES.from ? rate <= LASER_RATES.to : Math.abs(filled * rate - 1) < 0.05;
  return isLaser ? 1 / rate : undefined;
}

/** The seconds in the unit that a title such as `t[ns]` or `Time/µs` names. Undefined where it names none. */
export function unitIn(source: Source, title: string): number | undefined {
  const word = /[(/[]\s*([^\s)\]]+)/.exec(title)?.[1];
  const unit = timeUnitOf(word ?? '');
  if (word && !unit) throw source.error(`${quoted(title)} names no unit of time that a decay is measured in.`);
  return unit && TIME_UNITS[unit];
}

/** Marks the response among the columns of a file. The name of a lone curve is no sure sign of one. */
export function withResponseByTitle(curves: Curve[]): Curve[] {
  const responses = curves.filter(({ name }) => RESPONSE_TITLE.test(name));
  if (responses.length !== 1 || curves.length === 1) return curves;
  return curves.map((curve) => (curve === responses[0] ? { ...curve, isResponse: true } : curve));
}
