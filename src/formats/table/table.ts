import { InputError } from '../../data/errors';
import type { Format, Reading, ReadOptions } from '../format';
import { loadReaders } from '../readers';
import type { Source } from '../source';
import { gridOf, type Grid } from './grid';
import { TableError } from './layout';
import { splitText } from './split-text';
import { weighTable } from './weigh';

export async function readGrid(source: Source, grid: Grid, options: ReadOptions): Promise<Reading> {
  const { reader, table } = weighTable(source, grid, options, (await loadReaders()).tables);
  const format = table.format ?? (grid.columns.length === 1 ? 'Single column' : undefined);
  try {
    return { ...reader.read(table), table: table.layout, ...(format && { format }) };
  } catch (error) {
    throw error instanceof InputError ? new TableError(error.message, table.layout) : error;
  }
}

export const textTable: Format = {
  name: 'Table',
  // eslint-disable-next-line no-control-regex -- control characters are what marks a binary file
  recognises: ({ head }) => !/[\x00-\x08]/.test(head),
  read: (source, options) => readGrid(source, gridOf(source, splitText(source), 'text'), options),
};
