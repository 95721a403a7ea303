import { median, quantile } from '../../numerics/summary';
import { columnCurves } from './columns';
import { ascends, numbersOf, type TableView } from './evidence';
import type { Column } from './grid';
import { IDLE_ROLES, type ColumnRole } from './layout';
import type { Claim, TableReader } from './table-reader';
import { roleOfTitle } from './titles';

/** An untitled column beside a curve: an error is positive and far smaller, a weight positive and far larger. */
function roleBeside(column: Float64Array, curve: Float64Array): ColumnRole {
  if (column.filter((value) => value === 0).length > 0.8 * column.length || column.every((value) => value === 1))
    return 'ignore';
  if (column.some((value) => value < 0)) return 'y';
  const ratio = quantile(column, 0.75) / quantile(curve.map(Math.abs), 0.75);
  return ratio < 0.3 ? 'sigma' : ratio > 20 ? 'ignore' : 'y';
}

/** Whether the last column is the difference of the other two, as a residual is of the data and a fit. */
function isDifference([data, fit, residual]: Column[]): boolean {
  const size = median(numbersOf(residual).map(Math.abs));
  const misses = residual.values.map((value, i) =>
    Math.abs(Math.abs(value) - Math.abs(data.values[i] - fit.values[i])),
  );
  return median(misses.filter(Number.isFinite)) < 0.02 * size;
}

/** The roles in a table of curves that may come with their errors, and with x of their own. */
export function curvesWithErrors({ columns, roles: common }: TableView): Pick<Claim, 'roles' | 'doubtsRoles'> {
  const roles = common.map((role) => (role && ['response', 'reference', 'background'].includes(role) ? 'y' : role));
  const open = (): number[] => roles.flatMap((role, j) => (role ? [] : [j]));
  const titledX = columns.some(({ title }, j) => roles[j] === 'x' && roleOfTitle(title) === 'x');
  if (!roles.includes('x')) roles[open()[0] ?? 0] = 'x';
  // Two columns leave no choice, and a titled x followed by named columns is a list of curves.
  let sure =
    roles.filter((role) => !role || !IDLE_ROLES.includes(role)).length === 2 ||
    (titledX && open().every((j) => columns[j].title !== '' && !/weight/i.test(columns[j].title)));

  let curve = columns.at(roles.includes('y') ? roles.indexOf('y') : Infinity);
  const first = numbersOf(columns[roles.indexOf('x')])[0];
  for (const j of open()) {
    const numbers = numbersOf(columns[j]);
    const role =
      curve &&
      open().length > 1 &&
      ascends(numbers) &&
      numbers[0] === first &&
      (!columns[j].title || columns[j].title === columns[roles.indexOf('x')].title)
        ? 'x'
        : /weight/i.test(columns[j].title)
          ? 'ignore'
          : curve
            ? roleBeside(numbers, numbersOf(curve))
            : 'y';
    if (role !== 'y') sure = false;
    if (role === 'y') curve ??= columns[j];
    roles[j] = role;
    const lastThree = [...roles.keys()].filter((k) => k <= j && roles[k] === 'y').slice(-3);
    if (!columns[j].title && role === 'y' && lastThree.length === 3 && isDifference(lastThree.map((k) => columns[k])))
      for (const k of lastThree.slice(1)) roles[k] = 'fit';
  }
  return { roles: roles.map((role) => role ?? 'ignore'), doubtsRoles: !sure };
}

/** Without a title to say otherwise, x comes first, in whatever order. */
function withFirstAsX(view: TableView): TableView {
  const { x, columns, roles } = view;
  if (!x || roleOfTitle(x.title) === 'x' || !roles.slice(0, columns.indexOf(x)).includes(undefined)) return view;
  return { ...view, roles: roles.with(columns.indexOf(x), undefined) };
}

export const plainTable: TableReader = {
  kind: 'xy',
  label: 'plain x and y',
  roles: ['x', 'y', 'sigma', 'weight'],
  weigh: (view) => ({
    clues: [
      view.columns.length > 1 && [1.1, 'it has no mark of any technique'],
      view.x?.title.toLowerCase() === 'x' && !view.options.xUnit && [2.5, 'its first column is titled "x"'],
    ],
    ...curvesWithErrors(withFirstAsX(view)),
  }),
  read: (table) => ({ curves: columnCurves(table, 'xy') }),
};
