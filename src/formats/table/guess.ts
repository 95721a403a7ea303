import { factsOf } from '../../data/kinds';
import { median, quantile } from '../../numerics/summary';
import type { ReadOptions } from '../format';
import type { Column, Grid } from './grid';
import { guessDecayUnit, looksLikeDecay, looksLikeHistogram, looksLikeRecovery } from './guess-kind';
import { TIME_UNITS, type ColumnRole, type TableChoices, type TableLayout, type TimeUnit } from './layout';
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

/** Correlators space their lags in growing steps, from well under a hundredth of the unit or over several decades. */
function looksLikeLags(x: number[]): boolean {
  const positive = x.filter((value) => value > 0);
  const n = positive.length;
  if (n === 0 || x[0] < 0) return false;
  return positive[0] < 1e-3 || (positive[n - 1] > 1000 * positive[0] && median(positive) < 0.1 * positive[n - 1]);
}

/** The unit that puts the first lag, the decay and the last lag nearest to where FCS usually has them. */
function guessUnit(x: number[], y: number[]): TimeUnit {
  const usable = x.flatMap((lag, i) => (lag > 0 && y[i] > -0.99 ? [i] : []));
  if (usable.length < 2) return 's';
  const levels = usable.map((i) => y[i]);
  const half = (quantile(levels, 0.8) + quantile(levels, 0.1)) / 2;
  const decayed = usable[Math.min(usable.length - 1, levels.filter((level) => level > half).length)];
  const decades = [x[usable[0]], x[decayed], x[usable[usable.length - 1]]].map(Math.log10);
  const usual = [-6.3, -3.5, 0.3];
  const distance = (unit: TimeUnit): number =>
    decades.reduce(
      (total, decade, i) => total + (decade + Math.log10(TIME_UNITS[unit]) - usual[i]) ** 2,
      unit === 's' ? -3 : 0,
    );
  return (['s', 'ms', 'µs', 'ns'] as const).reduce((best, unit) => (distance(unit) < distance(best) ? unit : best));
}

/** G + 1 lingers near 1 at the later lags, though a very short record may sag below that at the last. */
function guessBaseline(y: number[]): { baseline: 0 | 1; sure: boolean } {
  const tail = median(y.slice(Math.floor(0.85 * y.length)));
  const later = median(y.slice(Math.floor(0.5 * y.length), Math.ceil(0.85 * y.length)));
  if (Math.abs(tail - 1) < 0.3 || (later > 0.9 && later < 1.1 && tail > 0.1)) return { baseline: 1, sure: false };
  return { baseline: 0, sure: tail < 0.3 && !(later > 0.9 && later < 1.1) };
}

/** Settles what the options leave open: from the titles where they say, else by a guess that is marked as one. */
export function layoutOf(grid: Grid, options: ReadOptions): TableLayout {
  const titles = grid.columns.map(({ title }) => title);
  const bare = grid.columns.map(numbersOf);
  // A matrix of recoveries has a column for each cell, and none of times.
  const isMatrix =
    !options.lagsOrPlain &&
    (options.kind ?? 'frap') === 'frap' &&
    !ascends(bare[0]) &&
    (!!options.kind || bare.every(looksLikeRecovery));
  const { roles, sure } = options.columns
    ? { roles: titles.map((_, j) => options.columns?.[j] ?? 'ignore'), sure: true }
    : isMatrix
      ? { roles: titles.map((): ColumnRole => 'y'), sure: true }
      : guessColumns(grid);
  const { x, y } = firstCurve(grid, roles);
  const [xTitle = '', yTitle = ''] = [titles[roles.indexOf('x')], titles[roles.indexOf('y')]];
  const statedUnit = options.xUnit ?? unitOfTitle(xTitle);
  const saysCorrelation =
    options.baseline !== undefined || /lag|tau|τ/i.test(xTitle) || /^g(?![a-z]{2})|corr|[ac]cf/i.test(yTitle);
  const likely: [TableChoices['kind'], () => boolean][] = [
    ['correlation', () => saysCorrelation],
    ['xy', () => xTitle.toLowerCase() === 'x' && !options.xUnit && !looksLikeLags(x)],
    ['frap', () => isMatrix],
    ['decay', () => looksLikeDecay(x, y)],
    ['correlation', () => !!options.xUnit || looksLikeLags(x)],
    ['histogram', () => looksLikeHistogram(x, y)],
    ['frap', () => looksLikeRecovery(Float64Array.from(y))],
  ];
  const kind =
    options.kind ??
    likely.find(([one, holds]) => (!options.lagsOrPlain || one === 'correlation' || one === 'xy') && holds())?.[0] ??
    'xy';
  const level = /\+\s*1(?!\d)/.test(yTitle) ? { baseline: 1 as const, sure: true } : guessBaseline(y);

  const correlation = kind === 'correlation';
  const isTimed = factsOf(kind).xUnit === 's' && roles.includes('x');
  const usualUnit = (): TimeUnit => (correlation ? guessUnit(x, y) : kind === 'frap' ? 's' : guessDecayUnit(x));
  const choices: TableChoices = {
    kind,
    xUnit: statedUnit ?? (isTimed ? (unitOfPreamble(grid.preamble) ?? usualUnit()) : 's'),
    baseline: correlation ? (options.baseline ?? level.baseline) : 0,
    // Beside a recovery, a dark column is its background and no error.
    columns:
      kind === 'frap' && !options.columns
        ? roles.map((role, j) => (role === 'sigma' && !roleOfTitle(titles[j]) ? 'y' : role))
        : roles,
  };
  const guessed: TableLayout['guessed'] = [];
  if (!correlation && !options.kind && !(kind === 'xy' && xTitle.toLowerCase() === 'x')) guessed.push('kind');
  if (isTimed && !statedUnit) guessed.push('xUnit');
  if (correlation && options.baseline === undefined && !level.sure) guessed.push('baseline');
  if (!sure) guessed.push('columns');
  const sample = grid.rows.slice(0, 5).map((_, i) => grid.columns.map(({ values }) => values[i]));
  return { choices, guessed, titles, sample };
}
