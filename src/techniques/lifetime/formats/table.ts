import type { Reading, ReadOptions } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { columnCurves } from '../../../formats/table/columns';
import type { TimeUnit } from '../../../formats/table/layout';
import { CLAIMS, type TableReader } from '../../../formats/table/table-reader';
import { unitOfTitle } from '../../../formats/table/titles';
import { evenStep, median } from '../../../numerics/summary';
import { halvesOf, looksStacked, shapeOf } from '../decay';
import { decayCurve, timedDecay } from './decay-curve';

declare module '../../../formats/format' {
  interface ReadOptions {
    /** A single column holds two decays. */
    stacked?: boolean;
  }
}

const FEWEST_CHANNELS = 100;

/** Evenly spaced counts with one high peak that rises faster than it falls, or is narrow. */
function looksLikeDecay(x: number[], y: number[]): boolean {
  if (x.length < FEWEST_CHANNELS || !evenStep(x) || y.some((count) => count < 0)) return false;
  const { peak, halfRise, width } = shapeOf(Float64Array.from(y));
  const isPulse = peak - halfRise < 0.3 * width || width < 0.03 * y.length;
  return peak > 2 && peak < 0.8 * y.length && y[peak] > 3 * y[0] && y[peak] > 3 * median(y) && isPulse;
}

/** Converters span some nanoseconds to some microseconds. */
function guessDecayUnit(x: number[]): TimeUnit {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  return step < 1e-6 ? 's' : step > 1.5 ? 'ps' : 'ns';
}

function decaysInColumn(source: Source, values: Float64Array, { stacked }: ReadOptions): Reading {
  if (values.some((value) => !(value >= 0)))
    throw source.error('A single column must hold the counts of a decay, or FRET efficiencies. Add a column of x.');
  const curve = decayCurve(source, source.stem, values, null);
  if (!stacked && looksStacked(values))
    source.warn('It looks like two decays, one after the other. Split it under Time axis, or with --stacked.');
  return { curves: stacked ? halvesOf(curve) : [curve] };
}

export const decayTable: TableReader = {
  kind: 'decay',
  claim: ({ x, y }) => (looksLikeDecay(x, y) ? CLAIMS.strongShape : CLAIMS.none),
  guessUnit: guessDecayUnit,
  curves: (table) =>
    columnCurves(table).map(({ curve: { name, x, y }, xColumn: { title, values } }) => {
      const countsChannels = !unitOfTitle(title) && values.every((at, i) => at === values[0] + i);
      return countsChannels ? decayCurve(table.source, name, y, null) : timedDecay(table.source, name, x, y, 1);
    }),
  column: { claim: () => CLAIMS.weakShape, read: decaysInColumn },
};

export const anisotropyTable: TableReader = { kind: 'anisotropy', guessUnit: guessDecayUnit };
