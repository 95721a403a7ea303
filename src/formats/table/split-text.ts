import Papa from 'papaparse';
import type { Source } from '../source';
import { withoutUnit } from './cell-units';
import { cellReader, isMissing } from './cells';

/** One row of a table. `line` counts from 0; a comment can still serve as the header. */
export interface Row {
  line: number;
  cells: string[];
  comment?: boolean;
  /** In a workbook: the cells that are stored as numbers, and so have no marks to be misread. */
  stored?: (number | undefined)[];
}

const SPACES = ' ';
/** In order of preference: a comma may be a decimal mark, and spaces may pad any other separator. */
const SEPARATORS = ['\t', ';', '|', ',', SPACES];
const COMMENT = /^\s*(#(?!N\/A|NUM!|DIV\/0!|VALUE!)[#!]*|%+|\/\/|!)\s?/;
const LINES_TO_SAMPLE = 200;

function splitLine(line: string, separator: string): string[] {
  if (separator === SPACES) {
    // A unit in brackets stays with its title.
    const words = line.match(/"[^"]*"|\S+(?: [([][^\s()[\]]*[)\]](?=\s|$))?/g) ?? [];
    return words.map((word) => word.replace(/^"(.*)"$/, '$1'));
  }
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line.replace(new RegExp(`(^|[${separator}]) +"`, 'g'), '$1"'), { delimiter: separator })
        .data[0] ?? [])
    : line.split(separator);
  return cells.map((cell) => cell.trim());
}

/** One column with decimal commas, rather than two of whole numbers, of which the first would rise from row to row. */
function isOneColumn(lines: string[]): boolean {
  const filled = lines
    .slice(0, LINES_TO_SAMPLE)
    .map((line) => line.trim())
    .filter((line) => line && !COMMENT.test(line));
  const first = filled.findIndex((line) => /^[+−-]?\d+(,\d+)*$/.test(line));
  const body = filled.slice(first);
  const wholes = body.map((line) => parseInt(line));
  const sense = Math.sign(wholes[1] - wholes[0]);
  return (
    first >= 0 &&
    body.length >= 16 &&
    !filled[first - 1]?.includes(',') &&
    body.every((line) => /^[+−-]?\d+(,\d+(e[+-]?\d+)?)?$/i.test(line)) &&
    !wholes.every((whole, i) => i === 0 || sense * (whole - wholes[i - 1]) > 0)
  );
}

function chooseSeparator(lines: string[]): string {
  if (isOneColumn(lines)) return SEPARATORS[0];
  const filled = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line));
  const stride = Math.ceil(filled.length / LINES_TO_SAMPLE);
  const sample = filled.filter((_, i) => i % stride === 0).map((line) => line.slice(0, 2000));
  const readCell = cellReader([]);
  const read = (cell: string): number | undefined => readCell(withoutUnit(cell));
  const scoresFor = (fewest: number): number[] =>
    SEPARATORS.map(
      (separator) =>
        sample.filter((line) => {
          const cells = splitLine(line, separator).filter((cell) => cell !== '');
          const numbers = cells.filter((cell) => read(cell) !== undefined).length;
          return numbers >= fewest && (fewest === 1 || numbers >= cells.length - numbers);
        }).length,
    );
  const ofTables = scoresFor(2);
  // Else it is a list, perhaps with words beside it.
  const scores = Math.max(...ofTables) > 0.3 * sample.length ? ofTables : scoresFor(1);
  const best = Math.max(...scores);
  // "0,1 0,2 0,3" split at its commas has numbers at both ends too, but nonsense between them.
  const clean = (separator: string): number =>
    sample.filter((line) => splitLine(line, separator).every((cell) => cell === '' || read(cell) !== undefined)).length;
  const likely = SEPARATORS.filter((_, i) => scores[i] >= 0.9 * best);
  const cleanest = Math.max(...likely.map(clean));
  return likely.find((separator) => clean(separator) >= 0.5 * cleanest) ?? likely[0];
}

/** A quoted title may hold a line break, as Excel writes a wrapped cell. */
function joinQuotedBreak(lines: string[], line: number): number {
  const isOpen = (text: string): boolean => text.split('"').length % 2 === 0;
  if (!isOpen(lines[line]) || COMMENT.test(lines[line])) return line;
  for (let last = line + 1; last < Math.min(lines.length, line + 20); last++) {
    if (!lines[last].includes('"')) break;
    if (isOpen(lines[last])) return last;
  }
  return line;
}

export function splitText({ lines }: Source): Row[] {
  const separator = chooseSeparator(lines);
  const rows: Row[] = [];
  for (let line = 0; line < lines.length; line++) {
    const last = lines[line].includes('"') ? joinQuotedBreak(lines, line) : line;
    const text = last === line ? lines[line] : lines.slice(line, last + 1).join(' ');
    const mark = COMMENT.exec(text)?.[0];
    const cells = splitLine(mark ? text.slice(mark.length) : text.replace(/\s#\s.*$/, ''), separator);
    if (!cells.every(isMissing)) rows.push({ line, cells, comment: mark !== undefined });
    line = last;
  }
  return rows;
}
