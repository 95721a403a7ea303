import type { CurveKind } from '../../data/curve';
import { factsOf, usualKind } from '../../data/kinds';
import { quantile } from '../../numerics/summary';
import type { ReadOptions } from '../format';
import type { Column, Grid } from './grid';
import type { ColumnRole, TableChoices, TableLayout } from './layout';
import { CLAIMS, strongest, type TableEvidence, type TableReader } from './table-reader';
import { roleOfTitle, unitOfPreamble, unitOfTitle } from './titles';

const numbersOf = ({ values }: Column): Float64Array => values.filter(Number.isFinite);

function ascends(values: Float64Array): boolean {
  return values.length > 2 && values.every((value, i) => i === 0 || value > values[i - 1]);
}

function isRowNumber(values: Float64Array): boolean {
  return (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i);
}

/** An untitled column beside a curve: an error is positive and far smaller, a weight positive and far larger. */
function roleBeside(column: Float64Array, curve: Float64Array): ColumnRole {
  if (column.filter((value) => value === 0).length > 0.8 * column.length || column.every((value) => value === 1))
    return 'ignore';
  if (column.some((value) => value < 0)) return 'y';
  const ratio = quantile(column, 0.75) / quantile(curve.map(Math.abs), 0.75);
  return ratio < 0.3 ? 'sigma' : ratio > 20 ? 'ignore' : 'y';
}

function guessColumns({ columns, rows }: Grid): { roles: ColumnRole[]; sure: boolean } {
  const numbers = columns.map(numbersOf);
  const roles = columns.map(({ title }, j) => {
    const isText = numbers[j].length === 0 && (columns[j].gaps.size === rows.length || !roleOfTitle(title));
    return isText ? 'ignore' : roleOfTitle(title);
  });
  const open = (): number[] => roles.flatMap((role, j) => (role ? [] : [j]));
  const [first, second] = open();
  if (first !== undefined && isRowNumber(numbers[first])) {
    const lagFollows = roles.includes('x') || (open().length > 2 && ascends(numbers[second]));
    if (lagFollows && roles.filter((role) => role !== 'ignore').length > 2) roles[first] = 'ignore';
  }
  const titledLag = roles.includes('x');
  if (!titledLag) roles[open()[0] ?? 0] = 'x';
  // Two columns leave no choice, and a titled lag followed by named columns is a list of curves.
  let sure = roles.filter((role) => role !== 'ignore').length === 2 || (titledLag && open().length === 0);
  if (!sure && titledLag) sure = open().every((j) => columns[j].title !== '' && !/weight/i.test(columns[j].title));

  let curve = numbers[roles.indexOf('y')] as Float64Array | undefined;
  const lag = numbers[roles.indexOf('x')];
  for (const j of open()) {
    const sameLags = ascends(numbers[j]) && numbers[j][0] === lag[0];
    const role = sameLags
      ? 'x'
      : /weight/i.test(columns[j].title)
        ? 'ignore'
        : curve
          ? roleBeside(numbers[j], curve)
          : 'y';
    if (role !== 'y') sure = false;
    if (role === 'y') curve ??= numbers[j];
    roles[j] = role;
  }
  return { roles: roles.map((role) => role ?? 'ignore'), sure };
}

/** The rows of the first curve by ascending x, without the zeros that pad its end. */
function firstCurve({ columns }: Grid, roles: ColumnRole[]): { x: number[]; y: number[] } {
  const x = columns[roles.indexOf('x')]?.values ?? [];
  const y = columns[roles.indexOf('y')]?.values ?? [];
  const order = [...x.keys()].filter((i) => Number.isFinite(x[i] + y[i])).sort((a, b) => x[a] - x[b]);
  while (order.length > 2 && y[order[order.length - 1]] === 0) order.pop();
  return { x: order.map((i) => x[i]), y: order.map((i) => y[i]) };
}

function claimedKind(evidence: TableEvidence, readers: TableReader[], matrix?: TableReader): CurveKind {
  const { xTitle, options } = evidence;
  const usual = readers.filter(({ kind }) => kind === usualKind());
  const isPlain = xTitle.toLowerCase() === 'x' && !usual[0]?.claim?.(evidence);
  const plain: TableReader = { kind: 'xy', claim: () => (isPlain ? CLAIMS.plainTitle : CLAIMS.none) };
  const claimOf = (reader: TableReader) => (reader === matrix ? CLAIMS.everyColumn : reader.claim?.(evidence));
  return strongest([...(options.lagsOrPlain ? usual : readers), plain], claimOf)?.kind ?? 'xy';
}

/** The reader for which the table has a column for each curve, and none of x. */
function matrixReader(
  { columns }: Grid,
  { kind, lagsOrPlain }: ReadOptions,
  readers: TableReader[],
): TableReader | undefined {
  const bare = columns.map(numbersOf);
  if (lagsOrPlain || ascends(bare[0])) return undefined;
  return readers.find((reader) => reader.claimsMatrix && (kind ? reader.kind === kind : reader.claimsMatrix(bare)));
}

/** Settles what the options leave open: from the titles where they say, else by a guess that is marked as one. */
export function layoutOf(grid: Grid, options: ReadOptions, readers: TableReader[]): TableLayout {
  const titles = grid.columns.map(({ title }) => title);
  const matrix = matrixReader(grid, options, readers);
  const { roles, sure } = options.columns
    ? { roles: titles.map((_, j) => options.columns?.[j] ?? 'ignore'), sure: true }
    : matrix
      ? { roles: titles.map((): ColumnRole => 'y'), sure: true }
      : guessColumns(grid);
  const { x, y } = firstCurve(grid, roles);
  const [xTitle = '', yTitle = ''] = [titles[roles.indexOf('x')], titles[roles.indexOf('y')]];
  const statedUnit = options.xUnit ?? unitOfTitle(xTitle);
  const evidence = { x, y, xTitle, yTitle, options };
  const kind = options.kind ?? claimedKind(evidence, readers, matrix);
  const reader = readers.find((one) => one.kind === kind);
  const level = reader?.guessBaseline?.(evidence);
  const isTimed = factsOf(kind).xUnit === 's' && roles.includes('x');

  const choices: TableChoices = {
    kind,
    xUnit: statedUnit ?? (isTimed ? (unitOfPreamble(grid.preamble) ?? reader?.guessUnit?.(x, y) ?? 's') : 's'),
    baseline: level ? (options.baseline ?? level.baseline) : 0,
    columns: (!options.columns && reader?.mendRoles?.(roles, titles)) || roles,
  };
  const guessed: TableLayout['guessed'] = [];
  if (kind !== usualKind() && !options.kind && !(kind === 'xy' && xTitle.toLowerCase() === 'x')) guessed.push('kind');
  if (isTimed && !statedUnit) guessed.push('xUnit');
  if (level && options.baseline === undefined && !level.sure) guessed.push('baseline');
  if (!sure) guessed.push('columns');
  const sample = grid.rows.slice(0, 5).map((_, i) => grid.columns.map(({ values }) => values[i]));
  return { choices, guessed, titles, sample };
}
