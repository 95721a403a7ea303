import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { gridOf } from '../../../formats/table/grid';
import type { ColumnRole } from '../../../formats/table/layout';
import { readGrid } from '../../../formats/table/table';
import { findLine } from '../../../formats/text/block';
import { pairing } from './parts';

const TITLES = /^Correlation time\s?\[/;

function identityOf(name: string): Partial<Curve> {
  const [, first, second] = /(\w+)\s*->\s*(\w+)/.exec(name.slice(-100)) ?? /\(([AB])\)$/.exec(name) ?? [];
  return first ? pairing(first, second) : name.includes('->') ? { correlation: 'cross' } : {};
}

/** A table with three columns a curve. Each curve has its own lags, so the columns differ in length. */
async function read(source: Source): Promise<Curve[]> {
  const titleLine = findLine(source, TITLES);
  const rows = source.lines.map((text, line) => ({ line, cells: text.split('\t').map((cell) => cell.trim()) }));
  const body = rows.slice(titleLine + 1).filter(({ cells }) => cells.some(Boolean));
  if (body.length === 0) throw source.truncated('before the correlation');
  const titles = rows[titleLine].cells;
  const grid = gridOf(source, [rows[titleLine], ...body], 'text');
  const columns = titles.map((title): ColumnRole =>
    TITLES.test(title) ? 'x' : /^G/.test(title) ? 'y' : /Err/.test(title) ? 'sigma' : 'ignore',
  );
  const starts = columns.flatMap((role, j) => (role === 'y' ? [j - 1] : []));
  const { curves } = await readGrid(source, grid, { kind: 'correlation', baseline: 0, columns });
  return curves.map((curve, i) => {
    const name = rows[titleLine - 1]?.cells[starts[i]] || `Curve ${i + 1}`;
    return { ...curve, ...identityOf(name), name, run: name.replace(/\([^()]*\)$/, '') };
  });
}

export const symphotimeText: Format = {
  name: 'SymPhoTime text',
  recognises: ({ head }) => /^(.*\n)?Correlation time\s?\[\w+\]\tG/.test(head),
  read: async (source) => ({ curves: await read(source) }),
};
