import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, splitCells } from '../../../formats/text/block';
import { parseNumber } from '../../../formats/text/numbers';
import { opensWith, plainText } from '../../../formats/text/plain-text';
import { decayCurve } from './decay-curve';
import { usedDecays } from './parts';

const TITLE = /Data\s+in\s+TIFR\s+Format/i;
const COUNTS_A_ROW = 8;

/** A row is the number of its first channel in angle brackets, and then its counts. */
function countsIn(source: Source, from: number, to: number): Float64Array {
  const { lines } = plainText(source);
  const counts: number[] = [];
  for (let line = from; line < to; line++) {
    if (lines[line] === '') continue;
    const [, channel, rest = ''] = /^\s*<\s*(\d+)\s*>(.*)/.exec(lines[line]) ?? [];
    const row = splitCells(rest).map((cell) => parseNumber(cell) ?? NaN);
    if (line === lines.length - 1 && row.length < COUNTS_A_ROW) {
      source.warnTruncated(`in the middle of line ${line + 1}`);
      break;
    }
    if (!channel || row.some(Number.isNaN)) throw source.error(`${quoted(lines[line])} is no row of counts.`, line);
    if (Number(channel) !== counts.length + 1)
      throw source.error(`Channel ${counts.length + 1} is expected here, not ${channel}. Counts may be missing.`, line);
    for (const count of row) counts.push(count);
  }
  return Float64Array.from(counts);
}

export const tifr: Format = {
  name: 'TIFR decays',
  recognises: (source) => opensWith(source, TITLE),
  read(source) {
    const { lines } = plainText(source);
    const curves: Curve[] = [];
    for (let title = findLine(source, TITLE); title >= 0;) {
      const next = findLine(source, TITLE, title + 1);
      const name = lines[title].replace(TITLE, '').replace(/\s+/g, ' ').trim() || `Curve ${curves.length + 1}`;
      const counts = countsIn(source, title + 1, next < 0 ? lines.length : next);
      if (next < 0 && counts.length < (curves[0]?.y.length ?? 0)) source.warnTruncated(`inside ${quoted(name)}`);
      curves.push(decayCurve(source, name, counts, null, /^Excitation/i.test(name) ? { isResponse: true } : {}));
      title = next;
    }
    return usedDecays(curves);
  },
};
