import type { Curve } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { isRow, readBlock, splitCells } from '../../../formats/text/block';
import { parseNumber } from '../../../formats/text/numbers';
import { plainHead, plainText } from '../../../formats/text/plain-text';
import { evenStep, median } from '../../../numerics/summary';
import { correlationCurve } from '../correlation';
import { knownRates, minusOne } from './parts';

const ROWS_TO_RECOGNISE = 8;
const MOST_TITLE_LINES = 8;

/** There is no header. The mark is a third column that holds two or three facts at its top, and then zeros. */
function recognises(source: Source): boolean {
  const lines = plainHead(source).lines.slice(0, -1).filter(Boolean);
  const first = lines.findIndex((line) => isRow(line));
  if (first < 0 || first > MOST_TITLE_LINES) return false;
  const rows = lines.slice(first).map((line) => splitCells(line).map(parseNumber));
  const width = rows[0].length;
  return (
    rows.length >= ROWS_TO_RECOGNISE &&
    (width === 3 || width === 4) &&
    rows.slice(0, ROWS_TO_RECOGNISE).every((row) => row.length === width && !row.includes(undefined)) &&
    rows.slice(0, 2).some(([, , fact = 0]) => fact > 0) &&
    rows.slice(3).every(([, , fact = 0]) => fact === 0) &&
    // No correlator spaces its lags evenly: that is a table of something else.
    !evenStep(rows.map(([lag = NaN]) => lag))
  );
}

function read(source: Source): Curve[] {
  const [x, y, facts, sigma = null] = readBlock(
    source,
    plainText(source).lines.findIndex((line) => isRow(line)),
    {},
  ).columns;
  const common = { name: source.stem, sigma };
  const tail = median(y.subarray(Math.floor(0.85 * y.length)));
  // Kristine itself stores G + 1 against ms, then the duration and one rate in kHz. Its CSV relative stores G against
  // seconds, then two rates in Hz and the duration.
  const commas = plainText(source).separator === ',';
  const isOriginal = facts[2] === 0 && tail > 0.5 && (!commas || (Math.abs(tail - 1) < 0.3 && facts[0] !== facts[1]));
  if (isOriginal) {
    return [
      correlationCurve({
        ...common,
        x: inUnit(x, 1e-3),
        y: minusOne(y),
        duration: facts[0] > 0 ? facts[0] : null,
        countRates: knownRates([1e3 * facts[1]]),
      }),
    ];
  }
  // With two like rates or a duration in the third row, the facts leave no doubt.
  if (!commas && facts[2] === 0 && facts[0] !== facts[1])
    source.warn('G does not end near 1, so this is read as the CSV relative of Kristine: lags in s, rates in Hz.');
  const rates = facts[0] === facts[1] || facts[1] === 0 ? [facts[0]] : [facts[0], facts[1]];
  return [
    correlationCurve({
      ...common,
      x,
      y,
      correlation: rates.length > 1 ? 'cross' : null,
      countRates: knownRates(rates),
      duration: facts[2] > 0 ? facts[2] : null,
    }),
  ];
}

export const kristine: Format = {
  name: 'Kristine',
  rank: 'last resort',
  recognises,
  read: (source) => ({ curves: read(source) }),
};
