import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { opensWith, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { isUnused, knownRates } from './parts';

const HEADER = /^\[Header\]/;

function read(source: Source): Curve[] {
  const title = findLine(source, /^\[Data\]/);
  if (title < 0) throw source.truncated('before the correlation');
  const above = plainText(source).lines.slice(findLine(source, HEADER), title);
  const header = above.filter((line) => /^\d/.test(line));
  const [sections, pointsEach, , rate] = header.map(positiveNumber);
  const { columns, rowCount } = readBlock(source, title + 1, {});
  if (sections && pointsEach && rowCount < sections * pointsEach)
    source.warnTruncated(`after ${rowCount} of ${sections * pointsEach} rows`);
  const [x, ...rest] = columns;
  const count = Math.ceil(rest.length / 2);
  if (count > 1)
    source.warn('It has more than three columns. They are taken as the lag, then G and sigma of each curve.');
  // A sigma of exactly 1 is a placeholder, which as a weight has the intended effect of none.
  return Array.from({ length: count }, (_, k) =>
    correlationCurve({
      name: count > 1 ? `Curve ${k + 1}` : source.stem,
      x,
      y: rest[2 * k],
      sigma: rest[2 * k + 1] ?? null,
      countRates: knownRates([header.length === 4 && count === 1 ? rate : null]),
    }),
  );
}

export const iss: Format = {
  name: 'ISS',
  recognises: (source) => opensWith(source, HEADER),
  read: (source) => ({ curves: read(source).filter(({ y }) => !isUnused(y)) }),
};
