import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, readFields, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { opensWith, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { isUnused, knownRates, pairing } from './parts';

function read(source: Source): Curve[] {
  const titleLine = findLine(source, /(^|\s)tau\/s(\s|$)/i);
  if (titleLine < 0) throw source.truncated('before the correlation');
  const header = readFields(plainText(source).lines.slice(0, titleLine), ':');
  const duration = positiveNumber(header.get('Time span [s]'));
  // Among cells that are a comma apart, the one in G(A,B) parts a title.
  const titles = splitCells(plainText(source).lines[titleLine].replace(/(G\(\w)\t/g, '$1,'));
  const { columns } = readBlock(source, titleLine + 1, { fewestColumns: titles.length });
  return titles.flatMap((title, j) => {
    const [, first, second] = /^G\((\w),(\w)\)$/.exec(title) ?? [];
    if (!first || isUnused(columns[j])) return [];
    const identity = pairing(first, second);
    const rates = identity.channels.map(
      (channel) => (positiveNumber(header.get(`Counts ${channel}`)) ?? 0) / (duration ?? 0),
    );
    return [
      correlationCurve({
        ...identity,
        x: columns[titles.findIndex((cell) => /^tau\/s$/i.test(cell))],
        y: columns[j],
        countRates: knownRates(rates),
        duration,
        run: '1',
      }),
    ];
  });
}

export const picoquantCor: Format = {
  name: 'PicoQuant correlator export',
  recognises: (source) => opensWith(source, /^TTTR Correlator Export/),
  read: (source) => ({ curves: read(source) }),
};
