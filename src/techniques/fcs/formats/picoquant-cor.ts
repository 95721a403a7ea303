import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, readFields, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { correlationCurve } from '../correlation';
import { knownRates, pairing } from './parts';

function read(source: Source): Curve[] {
  const titleLine = findLine(source, /^taustep\s/);
  if (titleLine < 0) throw source.truncated('before the correlation');
  const header = readFields(source.lines.slice(0, titleLine), ':');
  const duration = positiveNumber(header.get('Time span [s]'));
  const titles = splitCells(source.lines[titleLine]);
  const { columns } = readBlock(source, titleLine + 1, { fewestColumns: titles.length });
  return titles.flatMap((title, j) => {
    const [, first, second] = /^G\((\w),(\w)\)$/.exec(title) ?? [];
    if (!first || columns[j].every((value) => value === 0)) return [];
    const identity = pairing(first, second);
    const rates = identity.channels.map(
      (channel) => (positiveNumber(header.get(`Counts ${channel}`)) ?? 0) / (duration ?? 0),
    );
    return [
      correlationCurve({
        ...identity,
        x: columns[1],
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
  recognises: ({ head }) => head.startsWith('TTTR Correlator Export'),
  read: (source) => ({ curves: read(source) }),
};
