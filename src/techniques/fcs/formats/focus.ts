import type { Curve } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, splitCells } from '../../../formats/text/block';
import { headHas, opensWith, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { isUnused, pairing } from './parts';

/** Version 2 numbers the two autos and the cross; version 3 names the pair, as in `1_2`. */
const VERSION_2_TYPES = ['1_1', '2_2', '1_2'];

const VERSION = /^version\s*[,;\t]\s*[23]\b/;

function identityOf(type: string | undefined, title: string) {
  const pair = /^\d$/.test(type ?? '') ? VERSION_2_TYPES[Number(type)] : type;
  const [, first, second] = /^(\d+)_(\d+)$/.exec(pair ?? '') ?? /^CH(\d)(\d)?\b/i.exec(title) ?? [];
  return first ? pairing(`Ch${first}`, `Ch${second ?? first}`) : { name: title };
}

function read(source: Source): Curve[] {
  const titleLine = findLine(source, /^Time\b/i, findLine(source, VERSION));
  if (titleLine < 0) throw source.truncated('before the correlation');
  const fields = new Map(
    source.lines
      .slice(0, titleLine)
      .map((line) => splitCells(line, /\t/))
      .map(([key, ...values]) => [key, values]),
  );
  const titles = splitCells(plainText(source).lines[titleLine], /\t/).slice(1);
  const { columns, end } = readBlock(source, titleLine + 1, {
    endsAt: /^end\b/,
    fewestColumns: titles.length + 1,
  });
  if (end === source.lines.length) source.warnTruncated('before the line "end"');
  // The lag is in ms even under the title "Time (mus)".
  const x = inUnit(columns[0], 1e-3);
  return titles.map((title, j) => {
    const identity = identityOf(fields.get('ch_type')?.[j], title);
    return correlationCurve({
      ...identity,
      name: titles.length > 1 ? identity.name : source.stem,
      x,
      y: columns[j + 1],
      run: '1',
    });
  });
}

export const focus: Format = {
  name: 'FoCuS',
  recognises: (source) =>
    VERSION.test(source.head) || (opensWith(source, VERSION) && headHas(source, /^(numOfCH|ch_type)\b/)),
  read: (source) => ({ curves: read(source).filter(({ y }) => !isUnused(y)) }),
};
