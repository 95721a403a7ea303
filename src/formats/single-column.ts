import type { Format } from './format';
import { loadReaders } from './readers';
import { strongest } from './table/table-reader';
import { findLine, readBlock } from './text/block';

const ONE_NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[,;]?$|^nan$/i;
const FEWEST_ROWS = 16;
const MOST_TITLE_LINES = 10;

export const singleColumn: Format = {
  name: 'Single column',
  recognises({ head }) {
    const lines = head
      .split('\n')
      .slice(0, -1)
      .map((line) => line.trim())
      .filter(Boolean);
    const first = lines.findIndex((line) => ONE_NUMBER.test(line));
    const body = lines.slice(first, first + 200);
    return (
      first >= 0 &&
      first <= MOST_TITLE_LINES &&
      body.length >= FEWEST_ROWS &&
      body.every((line) => ONE_NUMBER.test(line))
    );
  },
  async read(source, options) {
    const [values] = readBlock(source, findLine(source, ONE_NUMBER), { separator: /[,;]$/, fewestColumns: 1 }).columns;
    const readers = (await loadReaders()).tables.filter(({ column }) => column);
    // A kind that cannot be a single column leaves it to the one that takes any.
    const reader = options.kind
      ? (readers.find(({ kind }) => kind === options.kind) ?? readers.at(0))
      : strongest(readers, ({ column }) => column?.claim(values));
    if (!reader?.column) throw source.error('It has a single column. Add a column of x.');
    return reader.column.read(source, values, options);
  },
};
