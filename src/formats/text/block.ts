import { quoted } from '../../data/errors';
import { LIMITS } from '../limits';
import type { Source } from '../source';
import { looksCut, parseNumber } from './numbers';
import { plainText, SPACES } from './plain-text';
import { groupedColumns } from './thousands';

export interface Block {
  columns: Float64Array[];
  rowCount: number;
  /** The line that ended the block, or the number of lines at the end of the file. */
  end: number;
}

export interface BlockShape {
  /** A line that follows the block. Any other line must be numbers, so that damage cannot end a block unnoticed. */
  endsAt?: RegExp;
  separator?: RegExp;
  fewestColumns?: number;
  /** Columns may differ in length, and an empty cell is NaN. */
  ragged?: boolean;
  /** Whether a column holds counts, in which 1,234 is no fraction. */
  holdsCounts?(column: number): boolean;
}

const ROWS_TO_COMPARE = 12;

export function splitCells(line: string, separator = /\s+/): string[] {
  const cells = line.trim().split(separator);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** An empty cell must not let its neighbours move up. Instruments pad with tabs, though, and never with commas. */
function splitterOf(source: Source, { separator, ragged }: BlockShape): (line: string) => string[] {
  const between = plainText(source).separator;
  const keepsPlaces = !separator && between !== SPACES && (ragged || between !== '\t');
  return keepsPlaces ? (line) => line.split('\t') : (line) => splitCells(line, separator);
}

/** The column at which the notes that someone typed beside the numbers start, going by the first two rows. */
function notesColumn(rows: string[][]): number {
  const starts = rows.map((cells) => cells.findIndex((cell) => cell !== '' && parseNumber(cell) === undefined));
  const areNotes = starts.length === 2 && starts[0] > 0 && starts[0] === starts[1];
  const isWord = (cells: string[]): boolean => /^\p{L}/u.test(cells[starts[0]]);
  const isLast = (cells: string[]): boolean => cells.slice(starts[0]).every((cell) => parseNumber(cell) === undefined);
  return areNotes && rows.every(isWord) && rows.every(isLast) ? starts[0] : Infinity;
}

/** Reads rows of numbers from line `start` on. Blank lines are passed over, and a row cut off by the end is dropped. */
export function readBlock(source: Source, start: number, shape: BlockShape): Block {
  const { endsAt, fewestColumns = 2, ragged = false } = shape;
  const { lines } = plainText(source);
  const cellsIn = splitterOf(source, shape);
  const top = lines.slice(start, start + ROWS_TO_COMPARE).filter(Boolean);
  const notes = notesColumn(top.slice(0, 2).map(cellsIn));
  const split = notes === Infinity ? cellsIn : (line: string) => cellsIn(line).slice(0, notes);
  const numberIn = (cell: string, line: number): number => {
    const value = cell === '' && ragged ? NaN : parseNumber(cell);
    if (value !== undefined) return value;
    throw source.error(`${cell ? `${quoted(cell)} is not a number` : 'A cell is empty'}. Correct the line.`, line);
  };
  const rowLines: number[] = [];
  const isCutOff = (cells: string[]): boolean => {
    const above = rowLines.slice(-ROWS_TO_COMPARE).map((line) => split(lines[line]));
    const lastCells = above.map((row) => row[row.length - 1]);
    return cells.length < (above.at(-1)?.length ?? fewestColumns) || looksCut(cells[cells.length - 1], lastCells);
  };

  const values: number[][] = [];
  let end = start;
  for (; end < lines.length; end++) {
    if (lines[end] === '') continue;
    if (endsAt?.test(lines[end].trim())) break;
    const cells = split(lines[end]);
    if (cells.length === 0) continue;
    if (end === lines.length - 1 && isCutOff(cells)) {
      source.warnTruncated(`in the middle of line ${end + 1}`);
      continue;
    }
    const width = values.length > 0 && !ragged ? values.length : Math.max(values.length, fewestColumns, cells.length);
    if ((rowLines.length + 1) * width > LIMITS.tableCells) throw source.error('It has too many numbers. Split it.');
    while (values.length < width) values.push(rowLines.map(() => NaN));
    const row = cells.map((cell) => numberIn(cell, end));
    if (row.length !== width && !ragged)
      throw source.error(`${width} numbers are expected here, not ${row.length}.`, end);
    for (let j = 0; j < width; j++) values[j].push(row[j] ?? NaN);
    rowLines.push(end);
  }

  const columns = Array.from({ length: values.length || fewestColumns }, (_, j) => Float64Array.from(values[j] ?? []));
  const counts = [...columns.keys()].filter((j) => shape.holdsCounts?.(j));
  const rows = counts.some((j) => columns[j].some((count) => count % 1 > 0))
    ? rowLines.map((line) => split(lines[line]))
    : [];
  for (const j of groupedColumns(source, rows, counts))
    columns[j] = columns[j].map((count, i) => (/[.,]/.test(rows[i][j] ?? '') ? Math.round(1e3 * count) : count));
  return { columns, rowCount: rowLines.length, end };
}

/** Of the columns of a ragged block, the rows in which the first two have a number. */
export function withoutGaps(columns: Float64Array[]): Float64Array[] {
  const [x, y] = columns;
  return columns.map((column) => column.filter((_, i) => !Number.isNaN(x[i] + y[i])));
}

/** Whether a line has enough numbers to be a row of data even if one of its cells is damaged. */
export const isRow = (line: string, fewest = 2): boolean =>
  splitCells(line).filter((cell) => parseNumber(cell) !== undefined).length >= fewest;

/** The first line from `start` on that matches once it is plain and trimmed, or −1. */
export function findLine(source: Source, pattern: RegExp, start = 0): number {
  const { lines } = plainText(source);
  for (let line = Math.max(0, start); line < lines.length; line++) if (pattern.test(lines[line].trim())) return line;
  return -1;
}

/** The lines of `key<mark>value` in a stretch of the file. The first of a repeated key counts. */
export function readFields(lines: string[], mark: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const line of lines) {
    const at = line.indexOf(mark);
    const key = line.slice(0, at).trim().replace(/\s+/g, ' ');
    if (at > 0 && !fields.has(key)) fields.set(key, line.slice(at + 1).trim());
  }
  return fields;
}
