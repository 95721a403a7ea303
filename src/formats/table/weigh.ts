import { counted, quoted } from '../../data/errors';
import { usualKind } from '../../data/kinds';
import { sum } from '../../numerics/summary';
import type { ReadOptions } from '../format';
import type { Source } from '../source';
import { countsRows, pointsOf, viewOf, type TableView } from './evidence';
import type { Grid } from './grid';
import { IDLE_ROLES, type ColumnRole, type TableChoices, type TableLayout } from './layout';
import { plainTable } from './plain';
import type { Claim, Table, TableReader } from './table-reader';
import { unitOfPreamble, unitOfTitle } from './titles';

/** A claim must weigh this much, and this much more than the next, to go without a question. */
const [ENOUGH, CLEAR_LEAD] = [3, 1.5];

interface Bid {
  reader: TableReader;
  claim: Claim;
  weight: number;
}

function bidOf(reader: TableReader, view: TableView): Bid {
  const claim = reader.weigh(view);
  return { reader, claim, weight: sum(claim.clues.map((clue) => (clue ? clue[0] : 0))) };
}

const strayRole = ({ roles }: TableReader, given: ColumnRole[] = []): ColumnRole | undefined =>
  given.find((role) => !roles.includes(role) && !IDLE_ROLES.includes(role));

/** The bids that the options allow, the best first. A kind that only follows from the model gives way to a known layout. */
function allowedBids(view: TableView, readers: TableReader[]): Bid[] {
  const { kind, lagsOrPlain, insists, columns } = view.options;
  const bids = readers.map((reader) => bidOf(reader, view)).sort((a, b) => b.weight - a.weight);
  const marked = !insists && bids.find(({ claim, reader }) => claim.format && !strayRole(reader, columns));
  if (marked && (kind || lagsOrPlain) && !columns) return [marked];
  if (kind) return bids.filter(({ reader }) => reader.kind === kind);
  const isUsual = ({ reader, weight }: Bid): boolean =>
    reader.kind === usualKind() || reader.kind === 'xy' || (!!reader.isRaw && weight > ENOUGH);
  const usable = bids.filter(
    (bid) => !strayRole(bid.reader, columns) && (!lagsOrPlain || view.columns.length < 2 || isUsual(bid)),
  );
  return usable.length > 0 ? usable : bids;
}

function checkRoles(source: Source, reader: TableReader, width: number, given?: ColumnRole[]): void {
  const stray = strayRole(reader, given);
  if (stray) throw source.error(`A table of ${reader.label} has no use for a column of the role "${stray}".`);
  if (given?.slice(width).some((role) => role !== 'ignore'))
    throw source.error(`It has ${counted(width, 'column')}, but roles were given for ${given.length}.`);
}

/** Settles what the options leave open: from the evidence where that is clear, else by a guess that is marked as one. */
export function weighTable(
  source: Source,
  grid: Grid,
  options: ReadOptions,
  ofTechniques: TableReader[],
): { reader: TableReader; table: Table } {
  const readers = [...ofTechniques, plainTable];
  const { columns } = grid;
  const [best, second] = allowedBids(viewOf(grid, options), readers) as (Bid | undefined)[];
  if (!best)
    throw source.error(
      `A table cannot hold ${quoted(String(options.kind))}. Choose one of ${readers.map(({ kind }) => kind).join(', ')}.`,
    );
  const { reader, claim } = best;
  checkRoles(source, reader, columns.length, options.columns);
  const roles = columns.map((_, j) => (options.columns ? (options.columns[j] ?? 'ignore') : claim.roles[j]));
  const [xColumn, yColumn] = ['x', 'y'].map((role) =>
    columns.at(roles.includes(role as ColumnRole) ? roles.indexOf(role as ColumnRole) : Infinity),
  );
  const { x, y } = pointsOf(xColumn, yColumn ?? xColumn);

  const hasTime = !!reader.xNoun && !!xColumn;
  const statedUnit = options.xUnit ?? unitOfTitle(xColumn?.title ?? '') ?? claim.xUnit;
  const counts = hasTime && !!reader.canBeUntimed && !statedUnit && countsRows(xColumn);
  const level = reader.guessBaseline?.(y, yColumn?.title ?? '');
  const choices: TableChoices = {
    kind: reader.kind,
    xUnit: !hasTime ? 's' : (statedUnit ?? unitOfPreamble(grid.preamble) ?? reader.guessUnit?.(x, y) ?? 's'),
    baseline: level ? (options.baseline ?? level.baseline) : 0,
    columns: roles,
  };

  const rival =
    second && second.weight >= ENOUGH - CLEAR_LEAD && best.weight - second.weight < CLEAR_LEAD ? second : undefined;
  // A model of the usual kind settles as much as is needed.
  const isSettled = !!options.kind || (!!options.lagsOrPlain && reader.kind === usualKind());
  const doubts = {
    kind: !isSettled && (best.weight < ENOUGH || !!rival),
    xUnit: hasTime && !statedUnit && !counts,
    baseline: !!level && options.baseline === undefined && !level.sure,
    columns: !options.columns && !!claim.doubtsRoles,
  };
  const keysWhere = (holds: Record<keyof TableChoices, boolean>) =>
    (Object.keys(holds) as (keyof TableChoices)[]).filter((key) => holds[key]);
  const layout: TableLayout = {
    choices,
    relevant: keysWhere({ kind: true, xUnit: hasTime, baseline: !!level, columns: true }),
    guessed: keysWhere(doubts),
    reasons: claim.clues.flatMap((clue) => (clue && clue[0] > 0 ? clue[1] : [])),
    rival: doubts.kind ? rival?.reader.kind : undefined,
    countsRows: counts,
    offers: readers.map(({ kind, label, roles, roleLabels, xNoun }) => ({ kind, label, roles, roleLabels, xNoun })),
    titles: columns.map(({ title }) => title),
    sample: grid.rows.slice(0, 5).map((_, i) => columns.map(({ values }) => values[i])),
  };
  return { reader, table: { source, grid, layout, options, format: claim.format } };
}
