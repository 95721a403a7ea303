import { factsOf, usualKind } from '../../data/kinds';
import type { Format, Reading, ReadOptions } from '../format';
import { loadReaders } from '../readers';
import type { Source } from '../source';
import { columnCurves } from './columns';
import { gridOf, type Grid } from './grid';
import { layoutOf } from './guess';
import type { ColumnRole, TableLayout } from './layout';
import { splitText } from './split-text';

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
    kind: `The table does not look like a ${factsOf(usualKind()).noun}, so it is read as ${factsOf(choices.kind).plural.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}.`,
    xUnit: `No column title names the unit of the ${factsOf(choices.kind).xNoun ?? 'time'}; ${choices.xUnit} is a guess.`,
    baseline: `That G decays to the baseline ${choices.baseline} is a guess.`,
    columns: `The roles of the columns are a guess: ${shown.join(', ')}${choices.columns.length > 12 ? ', …' : '.'}`,
  };
  return guessed.map((what) => sentences[what]);
}

export async function readGrid(source: Source, grid: Grid, options: ReadOptions): Promise<Reading> {
  const { tables: readers } = await loadReaders();
  const layout = layoutOf(grid, options, readers);
  const table = { source, grid, layout, options };
  const reader = readers.find(({ kind }) => kind === layout.choices.kind);
  return { curves: reader?.curves?.(table) ?? columnCurves(table).map(({ curve }) => curve), table: layout };
}

export const textTable: Format = {
  name: 'Table',
  // eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
  recognises: ({ head }) => !/[\x00-\x08]/.test(head),
  read: (source, options) => readGrid(source, gridOf(source, splitText(source), 'text'), options),
};
