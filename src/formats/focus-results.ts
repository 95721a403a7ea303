import { quoted } from '../data/errors';
import type { FitTable } from '../data/fit-table';
import { inUnit } from './correlation/parts';
import type { Format } from './format';
import type { Source } from './source';
import { isMissing } from './table/cells';
import { splitText, type Row } from './table/split-text';
import { parseNumber } from './text/numbers';

/** Our name, the unit and its SI value, by FoCuS-scan's title without its spaces. */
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
const NOT_RESULTS = /^(stdev\(|name_of_plot|master_file|parent_|timeoffit|diff_|triplet_|dimen|xm(in|ax)$|$)/;

const keyOf = (title: string): string => title.toLowerCase().replace(/\s/g, '');
const isHeader = ({ cells }: Row): boolean =>
  cells.some((title) => /^txy1?$/.test(keyOf(title))) &&
  cells.some((title) => /^(name_of_plot|cpm\(khz\))$/.test(keyOf(title)));

/** Undefined where the rows are no result table of FoCuS-scan. */
export function focusResultsIn(source: Source, rows: Row[]): FitTable | undefined {
  const titleRow = rows.slice(0, 10).findIndex(isHeader);
  if (titleRow < 0) return undefined;
  const titles = rows[titleRow].cells;
  const keys = titles.map(keyOf);
  const body = rows
    .slice(titleRow + 1)
    .filter(({ cells, comment }) => !comment && cells.filter(Boolean).join() !== 'end');
  const short = body.find(({ cells }) => cells.length < keys.findLastIndex((key) => KNOWN.has(key)) + 1);
  if (short || body.length === 0) throw source.error('The table is truncated: a row has too few cells.', short?.line);

  const textOf = (key: string, { cells }: Row): string | undefined => cells[keys.indexOf(key)] || undefined;
  const columns = keys.flatMap((key, j) => {
    const values = Float64Array.from(body, ({ cells, line }) => {
      const value = parseNumber(cells[j] ?? '');
      if (value === undefined && KNOWN.has(key) && !isMissing(cells[j]))
        throw source.error(`${quoted(cells[j])} is not a number.`, line);
      return value ?? NaN;
    });
    const [name, unit, factor] = KNOWN.get(key) ?? [titles[j], '', 1];
    return NOT_RESULTS.test(key) || values.every(Number.isNaN) ? [] : [{ name, unit, values: inUnit(values, factor) }];
  });
  return {
    names: body.map((row, i) => textOf('name_of_plot', row) ?? `row ${i + 1}`),
    measurements: body.map((row) => textOf('parent_uqid', row) ?? textOf('parent_name', row) ?? ''),
    columns,
  };
}

export const focusResults: Format = {
  name: 'FoCuS-scan results',
  recognises: ({ head }) =>
    head.split('\n', 10).some((line) => isHeader({ line: 0, cells: line.replaceAll('"', '').split(/[,;\t]/) })),
  read: (source) => ({ curves: [], fits: focusResultsIn(source, splitText(source)) }),
};
