import { mean, median, risingShare } from '../../numerics/summary';
import type { ReadOptions } from '../format';
import { isMissing } from './cells';
import type { Column, Grid } from './grid';
import type { ColumnRole } from './layout';
import { mayCount, roleOfTitle, unitOfTitle } from './titles';

/** A table before any technique has looked at it. */
export interface TableView {
  columns: Column[];
  /** What holds for any kind: x, sigma and so on. Undefined for a column whose title and values leave it open. */
  roles: (ColumnRole | undefined)[];
  /** The first column of x, if there is one. */
  x?: Column;
  /** The columns that hold data or may. */
  data: Column[];
  /** The user has given every role. */
  isSettled: boolean;
  options: ReadOptions;
}

const known = new WeakMap<Column, Float64Array>();

export function numbersOf(column: Column): Float64Array {
  const numbers = known.get(column) ?? column.values.filter(Number.isFinite);
  known.set(column, numbers);
  return numbers;
}

/** A misprinted row, or curves that stand one below the other, may step back now and then. */
export const ascends = (values: Float64Array): boolean => values.length > 2 && risingShare(values) >= 0.9;

export const areWhole = (values: Float64Array): boolean => values.every(Number.isInteger);

/** Whether it numbers rows, channels or frames, and says no more. */
export function countsRows(column: Column): boolean {
  const values = numbersOf(column);
  if (unitOfTitle(column.title) || values.length < 3 || !areWhole(values) || !ascends(values)) return false;
  return mayCount(column.title) || values.every((value, i) => value === values[0] + i);
}

/** Whether nearly all steps are the usual one, as far as rounding lets them be. */
export function isEvenlySpaced(x: ArrayLike<number>): boolean {
  const steps = Float64Array.from({ length: x.length - 1 }, (_, i) => x[i + 1] - x[i]);
  const usual = median(steps);
  return usual > 0 && steps.filter((step) => Math.abs(step / usual - 1) < 0.6).length >= 0.95 * steps.length;
}

/** The noise of a smooth curve, from how far each value lies off the line through its neighbours. */
export function scatterOf(values: Float64Array): number {
  const offsets = values.subarray(2).map((value, i) => Math.abs(values[i + 1] - (values[i] + value) / 2));
  return (median(offsets) || mean(offsets)) / 0.826 || 0;
}

/** Many columns are judged from a few that are spread across them. */
export function someOf(columns: Column[], count = 8): Column[] {
  const stride = Math.ceil(columns.length / count);
  return columns.filter((_, j) => j % stride === 0);
}

function commonRoles({ columns, rows }: Grid): TableView['roles'] {
  const numbers = columns.map(numbersOf);
  const roles = columns.map(({ title, gaps }, j) => {
    const isText = gaps.size > 0.9 * rows.length && rows.some(({ cells }, i) => gaps.has(i) && !isMissing(cells[j]));
    const isEmpty = numbers[j].length === 0 && (gaps.size === rows.length || !roleOfTitle(title));
    return isText || isEmpty ? 'ignore' : roleOfTitle(title);
  });
  const where = (role?: ColumnRole): number[] => [...roles.keys()].filter((j) => roles[j] === role);
  // A title such as "T cell" is no x if its values are in no order while another column's are.
  const isOrdered = (j: number): boolean => ascends(numbers[j]) || risingShare(numbers[j]) === 0;
  if (where('x').some(isOrdered)) for (const j of where('x')) if (!isOrdered(j)) roles[j] = undefined;

  const counters = [...where('x'), ...where()].filter((j) => countsRows(columns[j]));
  const open = where().filter((j) => !counters.includes(j));
  if (where('x').every((j) => counters.includes(j))) {
    // Beside row numbers, a single column that rises is the data.
    const axis = open.find(
      (j) => ascends(numbers[j]) && (counters.length === 0 || where('y').length + open.length > 1),
    );
    const reversed = open[0] === 0 && columns.length > 1 && risingShare(numbers[0].toReversed()) === 1 ? 0 : undefined;
    const isCumulative = axis !== undefined && counters.some((j) => j < axis - 1 || roles[j] === 'x');
    const chosen = (isCumulative ? undefined : axis) ?? counters.at(0) ?? reversed;
    if (chosen !== undefined) roles[chosen] = 'x';
    for (const j of counters) if (j !== chosen) roles[j] = 'row';
  } else for (const j of counters) roles[j] = 'row';
  return roles;
}

const DATA_ROLES = [undefined, 'y', 'response', 'reference', 'background'];

export function viewOf(grid: Grid, options: ReadOptions): TableView {
  const { columns } = grid;
  const given = options.columns;
  const roles = given ? columns.map((_, j) => given[j] ?? 'ignore') : commonRoles(grid);
  const data = columns.filter((_, j) => DATA_ROLES.includes(roles[j]));
  return { columns, roles, x: columns[roles.indexOf('x')], data, isSettled: !!given, options };
}

/** One column against another, by ascending x and without the zeros that pad its end. */
export function pointsOf(xColumn: Column | undefined, yColumn: Column | undefined): { x: number[]; y: number[] } {
  const [x, y] = [xColumn?.values ?? [], yColumn?.values ?? []];
  const restart = xColumn ? blockStarts(xColumn.values).at(1) : undefined;
  const order = [...x.keys()]
    .slice(0, restart)
    .filter((i) => Number.isFinite(x[i] + y[i]))
    .sort((a, b) => x[a] - x[b]);
  while (order.length > 2 && y[order[order.length - 1]] === 0) order.pop();
  return { x: order.map((i) => x[i]), y: order.map((i) => y[i]) };
}

/** Where curves stand one below the other, x starts again with each. */
export function blockStarts(x: Float64Array): number[] {
  const starts = [0];
  for (let i = 4; i < x.length; i++)
    if (x[i] <= x[1] && x[i - 1] > x[3] && i - starts[starts.length - 1] >= 4) starts.push(i);
  return starts.length > 1 && ascends(x) ? starts : [0];
}
