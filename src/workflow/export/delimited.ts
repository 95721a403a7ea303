import Papa from 'papaparse';
import { guardText } from '../../data/spreadsheet-text';
import type { Cell } from './result-table';

/** A number that a spreadsheet cannot hold, as text; undefined for any other cell. */
export function nonFiniteText(cell: Cell): string | undefined {
  if (typeof cell !== 'number' || Number.isFinite(cell)) return undefined;
  // A hyphen would start a formula.
  return Number.isNaN(cell) ? '' : cell > 0 ? 'inf' : '−inf';
}

export function delimitedText(table: Cell[][], delimiter = ','): string {
  const rows = table.map((row) =>
    row.map((cell) => nonFiniteText(cell) ?? (typeof cell === 'string' ? guardText(cell) : String(cell ?? ''))),
  );
  return `${Papa.unparse(rows, { delimiter, newline: '\n' })}\n`;
}
