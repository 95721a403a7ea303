import { createCurve, pick, type Curve, type CurveKind } from '../../data/curve';
import { InputError, quoted } from '../../data/errors';
import { inUnit } from '../../data/units';
import { isMissing } from './cells';
import { blockStarts } from './evidence';
import type { Column } from './grid';
import { offerOf, TIME_UNITS, type ColumnRole } from './layout';
import { pairColumns } from './pairing';
import type { Table } from './table-reader';
import { unitOfTitle } from './titles';

export const positionsOf = ({ layout }: Table, ...wanted: ColumnRole[]): number[] =>
  layout.choices.columns.flatMap((role, j) => (wanted.includes(role) ? [j] : []));

/** The column's numbers. Throws where a cell holds something else than a number or nothing. */
export function checkedColumn({ source, grid: { columns, rows } }: Table, j: number): Column {
  for (const i of columns[j].gaps) {
    const { cells, line } = rows[i];
    if (!isMissing(cells[j])) throw source.error(`${quoted(cells[j])} is not a number. Correct the line.`, line);
  }
  return columns[j];
}

/** What comes of each column. One that cannot be used is left out with a warning, and only if none can be is that an error. */
export function fromEachColumn<Value>(
  { source, layout }: Table,
  positions: number[],
  make: (j: number) => Value[],
  isOptional = false,
): Value[] {
  const faults: [number, InputError][] = [];
  const made = positions.flatMap((j) => {
    try {
      return make(j);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push([j, error]);
      return [];
    }
  });
  if (made.length === 0 && faults.length > 0 && !isOptional) throw faults[0][1];
  for (const [j, { message }] of faults) {
    const title = layout.titles[j] && ` (${quoted(layout.titles[j])})`;
    source.warn(`Column ${j + 1}${title} is left out${message.slice(source.name.length)}`);
  }
  return made;
}

/** The column of x that serves column j: the one before it or, where each follows its data, the one after. */
function xPositionFor(table: Table, j: number): number | undefined {
  const [all, data] = [positionsOf(table, 'x'), positionsOf(table, 'y')];
  const follows = all[0] > data[0] && all[all.length - 1] > data[data.length - 1];
  return follows ? (all.find((k) => k > j) ?? all.at(-1)) : (all.findLast((k) => k < j) ?? all.at(0));
}

/** The values of a column of x at the rows, in SI units. */
export function xAt({ source, grid, layout, options }: Table, position: number, rows: number[]): Float64Array {
  const { values, title } = grid.columns[position];
  const { xNoun } = offerOf(layout, layout.choices.kind);
  const broken = rows.find((i) => !Number.isFinite(values[i]));
  if (broken !== undefined) {
    const { cells, line } = grid.rows[broken];
    throw source.error(
      `${xNoun ? `The ${xNoun}` : 'x'} is ${quoted(cells[position] ?? '')}, which is not a number. Correct the line.`,
      line,
    );
  }
  const isTime = xNoun && !layout.countsRows;
  return inUnit(
    pick(values, rows),
    isTime ? TIME_UNITS[options.xUnit ?? unitOfTitle(title) ?? layout.choices.xUnit] : 1,
  );
}

/** One column of data, or one block of it where curves stand one below the other. */
export interface ColumnData {
  position: number;
  name: string;
  /** Null where the table has none. */
  x: Float64Array | null;
  y: Float64Array;
  sigma: Float64Array | null;
}

/** A curve goes by its title or, where the titles are alike, by the heading above it or above its x. */
function namesOf(table: Table, positions: number[]): Map<number, string> {
  const { columns } = table.grid;
  const areAlike = new Set(positions.map((j) => columns[j].title)).size < positions.length;
  const nameOf = (j: number): string => {
    const heading = areAlike && (columns[j].heading || columns[xPositionFor(table, j) ?? j].heading);
    return (
      heading ||
      (areAlike && columns[j].title ? `${columns[j].title} ${positions.indexOf(j) + 1}` : columns[j].title) ||
      `column ${j + 1}`
    );
  };
  return new Map(positions.map((j) => [j, positions.length === 1 ? table.source.stem : nameOf(j)]));
}

/** Makes something of every column with one of the roles, against its x and with its errors. */
export function fromData<Value>(table: Table, roles: ColumnRole[], make: (data: ColumnData) => Value): Value[] {
  const { source, grid, layout } = table;
  const positions = positionsOf(table, ...roles);
  if (positions.length === 0) throw source.error('The table needs a column of data.');
  const partners = positionsOf(table, 'sigma', 'weight');
  const errors = pairColumns(layout.titles, positionsOf(table, 'y'), partners);
  const sound = new Set(fromEachColumn(table, partners, (j) => (checkedColumn(table, j) ? [j] : []), true));
  const names = namesOf(table, positions);

  return fromEachColumn(table, positions, (position) => {
    const { values, gaps } = checkedColumn(table, position);
    const [xPosition, error = -1] = [xPositionFor(table, position), errors.get(position)];
    const filled = [...grid.rows.keys()].filter((i) => !gaps.has(i));
    const x = xPosition === undefined ? null : xAt(table, xPosition, filled);
    const isWeight = layout.choices.columns[error] === 'weight';
    const sigma = sound.has(error)
      ? pick(grid.columns[error].values, filled).map((value) => (value && isWeight ? 1 / value : value || 0))
      : null;
    const y = pick(values, filled);
    const starts = x && layout.choices.kind !== 'xy' ? blockStarts(x) : [0];
    return starts.map((start, k) => {
      const block = (all: Float64Array): Float64Array => (starts.length > 1 ? all.slice(start, starts[k + 1]) : all);
      const name = `${names.get(position)}${starts.length > 1 ? ` ${k + 1}` : ''}`;
      return make({ position, name, x: x && block(x), y: block(y), sigma: sigma && block(sigma) });
    });
  });
}

/** Each column of data against its x, as it stands. */
export function columnCurves(table: Table, kind: CurveKind): Curve[] {
  const { source } = table;
  return fromData(table, ['y'], ({ name, x, y, sigma }) => {
    if (!x) throw source.error('The table needs a column of x and a column of data.');

    return createCurve({ name, kind, x, y, sigma });
  });
}
