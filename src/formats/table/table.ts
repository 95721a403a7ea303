import { createCurve, pick, type Curve } from '../../data/curve';
import { quoted } from '../../data/errors';
import { factsOf } from '../../data/kinds';
import { inUnit, minusOne } from '../../techniques/fcs/formats/parts';
import { frapCurvesOfTable } from '../../techniques/frap/formats';
import { decayCurve, evenStep, timedDecay } from '../../techniques/lifetime/formats/decay-curve';
import type { Format, Reading, ReadOptions } from '../format';
import type { Source } from '../source';
import { isMissing } from './cells';
import { gridOf, type Grid } from './grid';
import { layoutOf } from './guess';
import { TIME_UNITS, type ColumnRole, type TableLayout } from './layout';
import { splitText } from './split-text';
import { labelOfTitle, unitOfTitle } from './titles';

const positionsOf = (roles: ColumnRole[], ...wanted: ColumnRole[]): number[] =>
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

function checkCells(source: Source, { columns, rows }: Grid, roles: ColumnRole[]): void {
  columns.forEach(({ gaps }, j) => {
    for (const i of roles[j] === 'ignore' ? [] : gaps) {
      const { cells, line } = rows[i];
      if (!isMissing(cells[j])) throw source.error(`${quoted(cells[j])} is not a number. Correct the line.`, line);
    }
  });
}

function curvesOf(source: Source, grid: Grid, layout: TableLayout, options: ReadOptions): Curve[] {
  const { kind, xUnit, baseline, columns: roles } = layout.choices;
  const curveColumns = positionsOf(roles, 'y');
  let lagColumn = roles.indexOf('x');
  if (kind === 'frap' && curveColumns.length > 0) {
    checkCells(source, grid, roles);
    const times = lagColumn < 0 ? null : inUnit(grid.columns[lagColumn].values, TIME_UNITS[xUnit]);
    return frapCurvesOfTable(
      source,
      times,
      curveColumns.map((j) => grid.columns[j]),
    );
  }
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
    const mayBeSplit = kind === 'correlation' || (x[0] === 0 && grid.columns.length >= 4 && x.every(Number.isInteger));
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
    if (kind === 'decay') {
      const countsChannels = !unitOfTitle(lags.title) && lags.values.every((at, i) => at === lags.values[0] + i);
      return [countsChannels ? decayCurve(source, name, y, null) : timedDecay(source, name, x, y, 1)];
    }
    if (kind === 'histogram' && !evenStep(x)) throw source.error('The bins of a histogram must be evenly spaced.');
    return [createCurve({ name, kind, x, y: baseline === 1 ? minusOne(y) : y, sigma })];
  });
}

const ROLE_NAMES: Record<ColumnRole, string> = {
  x: 'lag',
  y: 'G',
  sigma: 'sigma',
  weight: '1/sigma',
  ignore: 'not used',
};

/** One sentence for each guess. */
export function describeGuesses({ choices, guessed }: TableLayout): string[] {
  const shown = choices.columns.slice(0, 12).map((role) => ROLE_NAMES[role]);
  const sentences = {
    kind: `The table does not look like a correlation, so it is read as ${factsOf(choices.kind).plural.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}.`,
    xUnit: `No column title names the unit of the ${choices.kind === 'correlation' ? 'lag' : 'time'}; ${choices.xUnit} is a guess.`,
    baseline: `That G decays to the baseline ${choices.baseline} is a guess.`,
    columns: `The roles of the columns are a guess: ${shown.join(', ')}${choices.columns.length > 12 ? ', …' : '.'}`,
  };
  return guessed.map((what) => sentences[what]);
}

export function readGrid(source: Source, grid: Grid, options: ReadOptions): Reading {
  const table = layoutOf(grid, options);
  return { curves: curvesOf(source, grid, table, options), table };
}

export const textTable: Format = {
  name: 'Table',
  // eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
  recognises: ({ head }) => !/[\x00-\x08]/.test(head),
  read: (source, options) => readGrid(source, gridOf(source, splitText(source), 'text'), options),
};
