import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { correlationCurve } from '../correlation';
import { knownRates } from './parts';

function read(source: Source): Curve[] {
  const title = findLine(source, /^\[Data\]/);
  if (title < 0) throw source.truncated('before the correlation');
  const header = source.lines.slice(0, title).filter((line) => /^\s*\d/.test(line));
  const [sections, pointsEach, , rate] = header.map((line) => positiveNumber(line.replace(/[,;]+\s*$/, '')));
  const separator = source.lines[title + 1]?.includes(';') ? /\s*;\s*/ : /\s*[,\t]\s*/;
  const { columns, rowCount } = readBlock(source, title + 1, { separator });
  if (sections && pointsEach && rowCount < sections * pointsEach)
    source.warnTruncated(`after ${rowCount} of ${sections * pointsEach} rows`);
  const [x, y, error] = columns;
  // A sigma of exactly 1 is a placeholder, which as a weight has the intended effect of none.
  return [
    correlationCurve({
      name: source.stem,
      x,
      y,
      sigma: error ?? null,
      countRates: knownRates([header.length === 4 ? rate : null]),
    }),
  ];
}

export const iss: Format = {
  name: 'ISS',
  recognises: ({ head }) => head.startsWith('[Header]'),
  read: (source) => ({ curves: read(source) }),
};
