import { quoted } from '../../data/errors';
import type { Source } from '../source';
import { looksCut, parseNumber } from './numbers';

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
}

const ROWS_TO_COMPARE = 12;

export function splitCells(line: string, separator = /\s+/): string[] {
  const cells = line.trim().split(separator);
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Reads rows of numbers from line `start` on. Blank lines are passed over, and a row cut off by the end is dropped. */
export function readBlock(source: Source, start: number, { endsAt, separator, fewestColumns = 2 }: BlockShape): Block {
  const { lines } = source;
  const values: number[] = [];
  const lastCells: string[] = [];
  let width = 0;
  let line = start;
  for (; line < lines.length; line++) {
    const text = lines[line].trim();
    if (text === '') continue;
    if (endsAt?.test(text)) break;
    const cells = splitCells(text, separator);
    if (cells.length === 0) continue;
    const lastCell = cells.at(-1) ?? '';
    if (line === lines.length - 1 && (cells.length < (width || fewestColumns) || looksCut(lastCell, lastCells))) {
      source.warnTruncated(`in the middle of line ${line + 1}`);
      continue;
    }
    for (const cell of cells) {
      const value = parseNumber(cell);
      if (value === undefined) throw source.error(`${quoted(cell)} is not a number. Correct the line.`, line);
      values.push(value);
    }
    width ||= Math.max(fewestColumns, cells.length);
    if (cells.length !== width) throw source.error(`${width} numbers are expected here, not ${cells.length}.`, line);
    if (lastCells.push(lastCell) > ROWS_TO_COMPARE) lastCells.shift();
  }

  const rowCount = width && values.length / width;
  const columns = Array.from({ length: width || fewestColumns }, (_, j) => {
    const column = new Float64Array(rowCount);
    for (let i = 0; i < rowCount; i++) column[i] = values[i * width + j];
    return column;
  });
  return { columns, rowCount, end: line };
}

/** The first line from `start` on that matches once trimmed, or −1. */
export function findLine({ lines }: Source, pattern: RegExp, start = 0): number {
  for (let line = start; line < lines.length; line++) if (pattern.test(lines[line].trim())) return line;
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
