import Papa from 'papaparse';
import type { Source } from '../source';
import { parseNumber } from './numbers';

/**
 * An instrument's text file, with what a spreadsheet does to one undone: its cells are a tab apart and free of quotes,
 * and no row ends in empty cells. The lines keep their numbers.
 */
export interface PlainText {
  lines: string[];
  /** What stood between the cells in the file. */
  separator: string;
}

export const SPACES = ' ';
/** A comma comes last, since it may be a decimal mark. */
const SEPARATORS = ['\t', ';', ','];
const STARTS_AS_NUMBER = /^[\s",;]*[-+−]?[.,]?\d/;
const ROWS_TO_SAMPLE = 100;
const SAMPLED_LENGTH = 500;
/** Excel's hint at the separator, and the fence of text that was copied from a chat. */
const WRAPPING = /^("?sep=.?"?$|```)/;
/** A spreadsheet that took a whole row for one cell puts its other cells behind it. */
const ADDED_CELLS = /^([-+.\d\se]+)[,;][,;\p{L}]*$/iu;
/** Most rows: numbers that need nothing undone but their padding. */
const PLAIN_NUMBERS = /^(?!.*\d \d)[-+.\de\t ]*$/i;
/** The spellings of thousands in which the mark cannot be a decimal one. */
const GROUPED: [number: RegExp, mark: RegExp][] = [
  [/^-?\d{1,3}([ '’]\d{3})+([.,]\d+)?$/, /[ '’]/g],
  [/^-?\d{1,3}(,\d{3})+(,\d{3}|\.\d+)$/, /,/g],
  [/^-?\d{1,3}(\.\d{3})+(\.\d{3}|,\d+)$/, /\./g],
];
// eslint-disable-next-line no-control-regex -- padding of fixed fields, and the colours of a terminal
const INVISIBLE = /\0|\x1b\[[\d;]*m/g;
/** People put a title or some notes above what the instrument wrote. */
const MOST_LINES_ABOVE = 8;

const isNumber = (text: string): boolean => parseNumber(text) !== undefined;

function cellsOf(line: string, separator: string): string[] {
  const plainly = line.split(separator);
  if (!line.includes('"')) return plainly.map((cell) => cell.trim());
  const unpadded = line.trimEnd().replace(new RegExp(`(^|${separator}) +"`, 'g'), '$1"');
  const { data, errors } = Papa.parse<string[]>(unpadded, { delimiter: separator, newline: '\n' });
  return (errors.length > 0 ? plainly : (data[0] ?? [])).map((cell) => cell.trim());
}

/** Excel keeps a number as text behind an apostrophe or as ="…". */
function bare(cell: string): string {
  const mark = GROUPED.find(([number]) => number.test(cell))?.[1];
  if (mark) return cell.replace(mark, '');
  return cell.replace(/^'(?=[-+.\d])|^="(.*)"$/, '$1');
}

function separates(mark: string, rows: string[]): boolean {
  const parted = rows.filter((row) => {
    const cells = cellsOf(row, mark).filter(Boolean);
    return row.includes(mark) && 2 * cells.filter((cell) => isNumber(bare(cell))).length > cells.length;
  });
  // Lone numbers belong to a header, unless the mark may be part of a number, as in a column with some 1,234 in it.
  const lone = parted.every(isNumber) ? 0 : rows.filter((row) => !row.includes(mark) && isNumber(row)).length;
  return 2 * parted.length > rows.length - lone;
}

function separatorOf(lines: string[]): string {
  // The last cell of the file may be cut off.
  const last = (lines.at(-1) ?? '').slice(0, SAMPLED_LENGTH).replace(/[^,;\t]*$/, '');
  const rows = [...lines.slice(0, -1), last].filter((line) => STARTS_AS_NUMBER.test(line));
  const stride = Math.ceil(rows.length / ROWS_TO_SAMPLE);
  const sample = rows.filter((_, i) => i % stride === 0).map((row) => row.slice(0, SAMPLED_LENGTH));
  // Without rows of numbers, as in a long header, the empty cells that pad the lines still tell.
  const pads = (mark: string): boolean => 2 * lines.filter((line) => line.endsWith(mark)).length > lines.length;
  return SEPARATORS.find((mark) => separates(mark, sample)) ?? SEPARATORS.find(pads) ?? SPACES;
}

function plainCharacters(line: string): string {
  if (!/[^\t -~]/.test(line)) return line;
  return line
    .replace(INVISIBLE, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/[－．０-９]/g, (wide) => wide.normalize('NFKC'));
}

function plainOf(original: string[]): PlainText {
  const lines = original.map((line) => (WRAPPING.test(line) ? '' : plainCharacters(line)));
  const separator = separatorOf(lines);
  const plainLine = (line: string): string => {
    if (PLAIN_NUMBERS.test(line)) return line.replace(/^ +|(?<! ) +(?=\t)|(?<=\t) +/g, '').trimEnd();
    const cells =
      separator === SPACES || separator === '\t'
        ? cellsOf(line.replace(ADDED_CELLS, '$1'), '\t')
        : cellsOf(line, separator);
    return (separator === SPACES ? cells : cells.map(bare)).join('\t').trimEnd();
  };
  return { lines: lines.map(plainLine), separator };
}

function remembered(linesOf: (source: Source) => string[]): (source: Source) => PlainText {
  const known = new WeakMap<Source, PlainText>();
  return (source) => {
    const text = known.get(source) ?? plainOf(linesOf(source));
    known.set(source, text);
    return text;
  };
}

export const plainText = remembered(({ lines }) => lines);

/** The start of the file alone, for recognising it. */
export const plainHead = remembered(({ head }) => head.split('\n'));

export const headHas = (source: Source, pattern: RegExp): boolean =>
  plainHead(source).lines.some((line) => pattern.test(line.trim()));

/** Whether the line that opens a format stands at the top of the file. */
export function opensWith(source: Source, pattern: RegExp): boolean {
  const filled = plainHead(source).lines.filter(Boolean);
  return filled.slice(0, MOST_LINES_ABOVE + 1).some((line) => pattern.test(line.trim()));
}
