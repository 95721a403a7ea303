import Papa from 'papaparse';
import type { Cell } from './result-table';

/** A spreadsheet would run text that starts like this as a formula. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;

function written(cell: Cell): string {
  if (typeof cell === 'string') return FORMULA_START.test(cell) ? `'${cell}` : cell;
  return cell === null || Number.isNaN(cell) ? '' : Number.isFinite(cell) ? String(cell) : cell > 0 ? 'inf' : "'-inf";
}

export function delimitedText(table: Cell[][], delimiter = ','): string {
  const rows = table.map((row) => row.map(written));
  return `${Papa.unparse(rows, { delimiter, newline: '\n' })}\n`;
}
