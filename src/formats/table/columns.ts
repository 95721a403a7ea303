import { createCurve, pick, type Curve } from '../../data/curve';
import { quoted } from '../../data/errors';
import { factsOf } from '../../data/kinds';
import { inUnit } from '../../data/units';
import type { Source } from '../source';
import { isMissing } from './cells';
import type { Column, Grid } from './grid';
import { TIME_UNITS, type ColumnRole, type TableLayout } from './layout';
import type { Table } from './table-reader';
import { labelOfTitle, unitOfTitle } from './titles';

export const positionsOf = (roles: ColumnRole[], ...wanted: ColumnRole[]): number[] =>
  roles.flatMap((role, j) => (wanted.includes(role) ? [j] : []));

/** The error column of each curve: by matching titles, else in order where each has one, else the one that follows it. */
function pairErrors({ choices, titles }: TableLayout): Map<number, number> {
  const curves = positionsOf(choices.columns, 'y');
  const errors = positionsOf(choices.columns, 'sigma', 'weight');
  const byLabel = new Map(curves.map((j) => [labelOfTitle(titles[j]), j]));
  const named = errors.map((j) => byLabel.get(labelOfTitle(titles[j])));
  const labelsMatch =
    byLabel.size === curves.length && !named.includes(undefined) && new Set(named).size === named.length;
  const pairs = new Map<number, number>();
  let before = 0;
  errors.forEach((j, k) => {
    while (curves[before + 1] < j) before++;
    const curve = (labelsMatch ? named[k] : undefined) ?? curves[errors.length === curves.length ? k : before];
    if (!pairs.has(curve)) pairs.set(curve, j);
  });
  return pairs;
}

export function checkCells(source: Source, { columns, rows }: Grid, roles: ColumnRole[]): void {
  columns.forEach(({ gaps }, j) => {
    for (const i of roles[j] === 'ignore' ? [] : gaps) {
      const { cells, line } = rows[i];
      if (!isMissing(cells[j])) throw source.error(`${quoted(cells[j])} is not a number. Correct the line.`, line);
    }
  });
}

/** A curve for each y column, with the column that gave its x. */
export function columnCurves({ source, grid, layout, options }: Table): { curve: Curve; xColumn: Column }[] {
  const { kind, xUnit, baseline, columns: roles } = layout.choices;
  const curveColumns = positionsOf(roles, 'y');
  let lagColumn = roles.indexOf('x');
  if (lagColumn < 0 || curveColumns.length === 0)
    throw source.error('The table needs a column of lags and a column of G.');
  checkCells(source, grid, roles);
  const errors = pairErrors(layout);

  return roles.flatMap((role, j) => {
    if (role === 'x') lagColumn = j;
    if (role !== 'y') return [];
    const [lags, values] = [grid.columns[lagColumn], grid.columns[j]];
    const rows = grid.rows.flatMap((_, i) => (values.gaps.has(i) ? [] : [i]));
    const broken = rows.find((i) => !Number.isFinite(lags.values[i]));
    if (broken !== undefined) {
      const { cells, line } = grid.rows[broken];
      throw source.error(
        `The lag is ${quoted(cells[lagColumn] ?? '')}, which is not a number. Correct the line.`,
        line,
      );
    }
    const x = inUnit(pick(lags.values, rows), TIME_UNITS[options.xUnit ?? unitOfTitle(lags.title) ?? xUnit]);
    const mayBeSplit = factsOf(kind).logX || (x[0] === 0 && grid.columns.length >= 4 && x.every(Number.isInteger));
    if (mayBeSplit && x.length >= 8 && new Set(x).size <= x.length / 4) {
      throw source.error(
        'Most lags are the same. If commas are both decimal marks and separators, save it with semicolons.',
      );
    }
    const y = pick(values.values, rows);
    const errorColumn = errors.get(j);
    const sigma =
      errorColumn === undefined
        ? null
        : pick(grid.columns[errorColumn].values, rows).map((value) =>
            value && roles[errorColumn] === 'weight' ? 1 / value : value || 0,
          );
    const name = curveColumns.length === 1 ? source.stem : values.title || `column ${j + 1}`;
    return [
      {
        curve: createCurve({ name, kind, x, y: baseline === 1 ? y.map((value) => value - 1) : y, sigma }),
        xColumn: lags,
      },
    ];
  });
}
