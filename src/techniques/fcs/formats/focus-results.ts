import { counted, quoted } from '../../../data/errors';
import type { FitTable } from '../../../data/fit-table';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { cellReader, isMissing } from '../../../formats/table/cells';
import { splitText, type Row } from '../../../formats/table/split-text';

/** Our name, the unit and its SI value, by the key of FoCuS-scan's title. */
const KNOWN = new Map<string, [string, string, number]>([
  ['txy1', ['tauD', 's', 1e-3]],
  ['txy', ['tauD', 's', 1e-3]],
  ['txy2', ['tauD2', 's', 1e-3]],
  ['txy3', ['tauD3', 's', 1e-3]],
  ['n(fcs)', ['N', '', 1]],
  ['gn0', ['G0', '', 1]],
  ['alpha1', ['alpha', '', 1]],
  ['cpm(khz)', ['brightness', 'Hz', 1e3]],
  ['bri(khz)', ['brightness by moments', 'Hz', 1e3]],
]);
const NOT_RESULTS =
  /^(stdev\(|nameofplot|masterfile|parent|timeoffit|diff(eq|species)|triplet(eq|species)|dimen|xm(in|ax)$|$)/;
const SUMMARY = /^(total|sum|mean|average|median|sd|std|stdev|sem):?$/i;

const keyOf = (title: string): string => title.normalize('NFKC').toLowerCase().replace(/[\s_]/g, '');
const isHeader = ({ cells }: Row): boolean =>
  cells.some((title) => /^txy1?$/.test(keyOf(title))) &&
  cells.some((title) => /^(nameofplot|cpm\(khz\))$/.test(keyOf(title)));

/** FoCuS closes its table with `end`, and text copied from a chat closes with a fence. */
const isEnd = (cells: string[]): boolean =>
  cells.some((cell) => /^(end|```)$/.test(cell)) && !cells.some((cell) => /\d/.test(cell));

/** Undefined where the rows are no result table of FoCuS-scan. */
export function focusResultsIn(source: Source, rows: Row[]): FitTable | undefined {
  const titleRow = rows.slice(0, 10).findIndex(isHeader);
  if (titleRow < 0) return undefined;
  const titles = rows[titleRow].cells;
  const keys = titles.map(keyOf);
  const textOf = (key: string, { cells }: Row): string | undefined => cells[keys.indexOf(key)] || undefined;
  const measurementOf = (row: Row): string => textOf('parentuqid', row) ?? textOf('parentname', row) ?? '';
  const below = rows.slice(titleRow + 1).filter(({ cells }) => !isEnd(cells) && cells.join() !== titles.join());
  const short = below.find(
    ({ cells, comment }) => !comment && cells.length <= keys.findLastIndex((key) => KNOWN.has(key)),
  );
  if (short) throw source.error('The table is truncated: a row has too few cells.', short.line);

  // A mean typed under the table would count as one more curve.
  const hasMeasurements = below.some((row) => !row.comment && measurementOf(row));
  const isFit = (row: Row): boolean =>
    !row.comment && (hasMeasurements ? measurementOf(row) !== '' : !SUMMARY.test(row.cells[0]));
  const body = below.filter(isFit);
  const others = below.filter((row) => !isFit(row));
  if (body.length === 0) throw source.truncated('before its first row');
  if (others.length > 0) {
    source.warn(
      `Left out ${counted(others.length, 'row')} that no measurement is named for, or marked as a comment, first on line ${others[0].line + 1}.`,
    );
  }
  const shifted = body.find(({ cells }) => cells.findLastIndex(Boolean) >= titles.length);
  if (shifted) {
    throw source.error(
      'This row has more cells than there are titles. Put a name with a comma in quotes.',
      shifted.line,
    );
  }

  const numberOf = cellReader(body.slice(0, 200).flatMap(({ cells }) => cells));
  const columns = keys.flatMap((key, j) => {
    const values = Float64Array.from(body, ({ cells, line }) => {
      const value = numberOf(cells[j] ?? '');
      if (value === undefined && KNOWN.has(key) && !isMissing(cells[j]))
        throw source.error(`${quoted(cells[j])} is not a number.`, line);
      return value ?? NaN;
    });
    const [name, unit, factor] = KNOWN.get(key) ?? [titles[j], '', 1];
    return NOT_RESULTS.test(key) || values.every(Number.isNaN) ? [] : [{ name, unit, values: inUnit(values, factor) }];
  });
  return {
    names: body.map((row, i) => textOf('nameofplot', row) ?? `row ${i + 1}`),
    measurements: body.map(measurementOf),
    columns,
  };
}

export const focusResults: Format = {
  name: 'FoCuS-scan results',
  readSheet(source, rows) {
    const fits = focusResultsIn(source, rows);
    return fits ? { curves: [], fits } : undefined;
  },
  recognises: ({ head }) =>
    head.split('\n', 10).some((line) => isHeader({ line: 0, cells: line.replaceAll('"', '').split(/[,;\t]/) })),
  read: (source) => ({ curves: [], fits: focusResultsIn(source, splitText(source)) }),
};
