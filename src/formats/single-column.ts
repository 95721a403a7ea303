import { counted } from '../data/errors';
import { sum } from '../numerics/summary';
import { efficiencyHistogram } from '../techniques/fret/histogram';
import { halvesOf, looksStacked } from '../techniques/lifetime/decay';
import { decayCurve } from '../techniques/lifetime/formats/decay-curve';
import type { Format, Reading } from './format';
import type { Source } from './source';
import { findLine, readBlock } from './text/block';

const ONE_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[,;]?$|^nan$/i;
const FEWEST_ROWS = 16;
const MOST_TITLE_LINES = 10;

/** One FRET efficiency a burst, as a histogram. */
export function efficienciesIn(source: Source, efficiencies: Float64Array): Reading {
  const curve = efficiencyHistogram(source.stem, efficiencies);
  const outside = efficiencies.length - sum(curve.y);
  if (outside === efficiencies.length) throw source.error('It holds no FRET efficiency between −0.25 and 1.25.');
  if (outside > 0) source.warn(`Left out ${counted(outside, 'value')} outside −0.25 to 1.25, or not a number.`);
  return { curves: [curve] };
}

/** The efficiencies of bursts come in no order, while neighbouring channels of a decay are alike. */
function areEfficiencies(values: Float64Array): boolean {
  const inside = values.filter((value) => value > -0.5 && value < 1.5);
  const mean = sum(inside) / inside.length;
  const alike = sum(inside.subarray(1).map((value, i) => (value - mean) * (inside[i] - mean)));
  const isUnordered = alike < 0.8 * sum(inside.map((value) => (value - mean) ** 2));
  return inside.length > 0.8 * values.length && !inside.every(Number.isInteger) && isUnordered;
}

export const singleColumn: Format = {
  name: 'Single column',
  recognises({ head }) {
    const lines = head
      .split('\n')
      .slice(0, -1)
      .map((line) => line.trim())
      .filter(Boolean);
    const first = lines.findIndex((line) => ONE_NUMBER.test(line));
    const body = lines.slice(first, first + 200);
    return (
      first >= 0 &&
      first <= MOST_TITLE_LINES &&
      body.length >= FEWEST_ROWS &&
      body.every((line) => ONE_NUMBER.test(line))
    );
  },
  read(source, { kind, stacked }) {
    const [values] = readBlock(source, findLine(source, ONE_NUMBER), { separator: /[,;]$/, fewestColumns: 1 }).columns;
    if (kind ? kind === 'histogram' : areEfficiencies(values)) return efficienciesIn(source, values);
    if (values.some((value) => !(value >= 0)))
      throw source.error('A single column must hold the counts of a decay, or FRET efficiencies. Add a column of x.');
    const curve = decayCurve(source, source.stem, values, null);
    if (!stacked && looksStacked(values))
      source.warn('It looks like two decays, one after the other. Split it under Time axis, or with --stacked.');
    return { curves: stacked ? halvesOf(curve) : [curve] };
  },
};
