import { quoted } from '../../../data/errors';
import type { Format, ReadOptions } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { TIME_UNITS } from '../../../formats/table/layout';
import { findLine, isRow, readBlock, withoutGaps } from '../../../formats/text/block';
import { plainHead, plainText } from '../../../formats/text/plain-text';
import { timedDecay } from './decay-curve';
import { unitIn, usedDecays, withResponseByTitle } from './parts';

const MOST_LINES_ABOVE = 30;
/** The keys of the header stand above the times, in whichever column those are. */
const LABELS = /^Labels[\s,;]|^Labels$|\tLabels(\t|$)/i;

/** Any word that is not what a spreadsheet leaves of a number. */
const isKey = (cell: string): boolean => /^\p{L}/u.test(cell) && !/^(nan|n\/a|inf(inity)?)$|\s[-.\d]+$/i.test(cell);

function cellsOf(line: string): string[] {
  const cells = line.includes('\t') ? line.split('\t') : line.split(/[,;]/);
  return (cells.length > 1 ? cells : line.trim().replace(/ +/, '\t').split('\t')).map((cell) => cell.trim());
}

const keyColumn = (line: string): number =>
  Math.max(
    0,
    cellsOf(line).findIndex((cell) => /^Labels$/i.test(cell)),
  );

function unitOf(source: Source, axis: string, { xUnit }: ReadOptions): number {
  if (xUnit) return TIME_UNITS[xUnit];
  const stated = unitIn(source, axis);
  if (!stated) source.warn('It names no unit of time. The ns that Edinburgh programs usually write is taken.');
  return stated ?? TIME_UNITS.ns;
}

/** In any but the first column, the word may title the labels of a bare table. Those are no times. */
function isEdinburgh(source: Source): boolean {
  const { lines } = plainHead(source);
  const labelLine = lines.slice(0, MOST_LINES_ABOVE).findIndex((line) => LABELS.test(line.trim()));
  if (labelLine < 0) return false;
  const keys = keyColumn(lines[labelLine]);
  return (
    keys === 0 || lines.slice(labelLine + 1).some((line) => /^(X ?Axis|\d+[.,]\d+)$/i.test(cellsOf(line)[keys] ?? ''))
  );
}

export const edinburgh: Format = {
  name: 'Edinburgh decay',
  recognises: isEdinburgh,
  read(source, options) {
    const labelLine = findLine(source, LABELS);
    const { lines } = plainText(source);
    const keys = keyColumn(lines[labelLine]);
    const start = lines.findIndex((line, i) => i > labelLine && isRow(line, 1) && !isKey(cellsOf(line)[keys] ?? ''));
    if (start < 0) throw source.truncated('before its counts');
    const header = lines.slice(labelLine, start).map(cellsOf);
    const axes = header.find((cells) => /^X ?Axis$/i.test(cells[keys] ?? '')) ?? [];
    const { columns } = readBlock(source, start, {
      ragged: true,
      fewestColumns: Math.max(2, keys + 1),
      holdsCounts: (j) => j !== keys,
    });
    if (columns[keys].some(Number.isNaN)) throw source.error('Some of its rows have no time.');
    const curves = columns.flatMap((column, j) => {
      const [times, counts] = withoutGaps([columns[keys], column]);
      if (j === keys || counts.length === 0) return [];
      const axis = axes[j] ?? '';
      if (axis && !/time/i.test(axis)) throw source.error(`Its x axis is ${quoted(axis)}, so it is no decay.`);
      return timedDecay(source, header[0][j] || source.stem, times, counts, unitOf(source, axis, options));
    });
    return { ...usedDecays(withResponseByTitle(curves)), heeded: ['xUnit'] };
  },
};
