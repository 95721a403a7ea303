import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { TIME_UNITS, timeUnitOf } from '../../../formats/table/layout';
import { findLine, readBlock, withoutGaps } from '../../../formats/text/block';
import { opensWith, plainHead, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { isUnused, pairing } from './parts';

const TITLES = /(^|\t)Correlation time\s?\[[^\]]+\]\tG|(^|\t)G\(t\)\S*\tCorrelation time\s?\[/i;
const LAG = /^Correlation time\s?\[(.*)\]/i;

function identityOf(name: string): Partial<Curve> {
  const [, first, second] = /(\w+)\s*->\s*(\w+)/.exec(name.slice(-100)) ?? /\(([AB])\)$/.exec(name) ?? [];
  return first ? pairing(first, second) : name.includes('->') ? { correlation: 'cross' } : {};
}

/** Each curve has a column of lags, one of G and perhaps one of errors, so the columns differ in length. */
function read(source: Source): Curve[] {
  const { lines } = plainText(source);
  const titleLine = findLine(source, TITLES);
  const titles = lines[titleLine].split('\t');
  const names = lines.slice(0, titleLine).findLast(Boolean)?.split('\t') ?? [];
  const { columns, rowCount } = readBlock(source, titleLine + 1, { ragged: true });
  if (rowCount === 0) throw source.truncated('before the correlation');
  const [starts, values, errors] = [LAG, /^G/i, /Err/i].map((kind) =>
    [...titles.keys()].filter((j) => kind.test(titles[j])),
  );
  if (values.length !== starts.length || (errors.length > 0 && errors.length !== starts.length))
    throw source.error('Each curve needs its own lags, and all or none their errors. Was a column deleted?', titleLine);
  return starts.map((start, i) => {
    const unit = timeUnitOf(LAG.exec(titles[start])?.[1] ?? '');
    if (!unit) throw source.error(`${quoted(titles[start])} names no known unit of time.`, titleLine);
    const [lags, y, sigma] = withoutGaps(
      [start, values[i], errors[i]].map((j) => columns[j] ?? new Float64Array(rowCount).fill(NaN)),
    );
    const name = names[start] || `Curve ${i + 1}`;
    return correlationCurve({
      ...identityOf(name),
      name,
      x: inUnit(lags, TIME_UNITS[unit]),
      y,
      sigma: sigma.some((error) => error > 0) ? sigma.map((error) => (error > 0 ? error : 0)) : null,
      run: name.replace(/\([^()]*\)$/, ''),
    });
  });
}

/** Where someone has left one column of lags for several curves, it is a bare table. */
function hasOwnLags(source: Source): boolean {
  const titles = plainHead(source).lines.find((line) => TITLES.test(line.trim())) ?? '';
  return !/(^|\t)G\(t\)[^\t]*(\t[^\t]*Err[^\t]*)?\tG\(t\)/i.test(titles);
}

export const symphotimeText: Format = {
  name: 'SymPhoTime text',
  recognises: (source) => opensWith(source, TITLES) && hasOwnLags(source),
  read: (source) => ({ curves: read(source).filter(({ y }) => !isUnused(y)) }),
};
