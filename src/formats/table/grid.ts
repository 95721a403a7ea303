import { quoted } from '../../data/errors';
import { scaled } from '../../data/units';
import { risingShare } from '../../numerics/summary';
import { LIMITS } from '../limits';
import type { Source } from '../source';
import { looksCut } from '../text/numbers';
import { unitOfCells, withoutUnit } from './cell-units';
import { cellReader, isMissing, thousandsMarkOf } from './cells';
import { timeUnitOf } from './layout';
import type { Row } from './split-text';
import { unitOfTitle } from './titles';

export interface Column {
  title: string;
  /** What stands above the title, where a row there names the curves. */
  heading: string;
  /** NaN where the cell is empty or text. */
  values: Float64Array;
  /** The rows whose cell holds no number. */
  gaps: Set<number>;
}

/** The numeric body of a table. */
export interface Grid {
  columns: Column[];
  rows: Row[];
  /** All text above the body, where a unit may be named outside the column titles. */
  preamble: string[];
}

type Reader = ReturnType<typeof cellReader>;

const ROWS_TO_SAMPLE = 500;
const STARTS_AS_NUMBER = /^[+−-]?[.,]?\d/;

/** Fewer numbers in a single column are more likely to be part of some other text. */
export const FEWEST_IN_LIST = 16;

function tally({ cells }: Row, read: Reader): { numbers: number; words: number } {
  let numbers = 0;
  let words = 0;
  for (const cell of cells) {
    if (read(cell) !== undefined) numbers++;
    else if (!isMissing(cell)) words++;
  }
  return { numbers, words };
}

function isData(row: Row, read: Reader): boolean {
  const { numbers, words } = tally(row, read);
  return !row.comment && numbers >= 2 && numbers >= words;
}

/** The first and last rows of a table with fewer numbers than words, such as one column of numbers. */
function listBody(rows: Row[], read: Reader): [number, number] {
  const middle = rows[rows.length >> 1]?.cells ?? [];
  const j = middle.findIndex((cell) => read(cell) !== undefined);
  const fits = ({ cells, comment }: Row): boolean => !comment && read(cells[j] ?? '') !== undefined;
  // A number among the lines of a header is followed by more text.
  const start = rows.findIndex(
    (row, i) => fits(row) && rows.slice(i, i + 3).every((next) => next.comment || fits(next)),
  );
  const count = rows.filter(fits).length;
  return count >= FEWEST_IN_LIST && count > 0.5 * rows.length ? [start, rows.findLastIndex(fits)] : [-1, -1];
}

/** The first row of data. Rows such as `lag, 1, 2, 3` or `Temperature, 22, 23` only look like one. */
function bodyStart(rows: Row[], read: Reader): number {
  const isWord = (cell: string): boolean =>
    !isMissing(cell) && !STARTS_AS_NUMBER.test(cell) && read(cell) === undefined;
  const isUnderTitles = (i: number): boolean =>
    i > 0 &&
    rows[i - 1].cells.length === rows[i].cells.length &&
    rows[i - 1].cells.every((cell) => cell === '' || isWord(cell)) &&
    rows[i - 1].cells.filter(isWord).length >= 2;
  const start = rows.findIndex((row, i) => {
    if (!isData(row, read)) return false;
    const following = rows.slice(i + 1, i + 4).filter(({ comment }) => !comment);
    const data = following.find((later) => isData(later, read));
    if (!data) return following.length === 0 || !following[0].cells.some(isWord);
    const titlesFollow = following[0].cells.filter(isWord).length >= 2 && following[0] !== data;
    const numbersColumns = row.cells[0] === '' && row.cells.slice(1).every((cell, j) => cell === `${j}`);
    const wordOverNumber = row.cells.some((cell, j) => isWord(cell) && read(data.cells[j] ?? '') !== undefined);
    return !titlesFollow && !numbersColumns && (isUnderTitles(i) || !wordOverNumber);
  });
  // Right under the titles, a word among numbers is a fault in the data, to be reported as one.
  const isSpoilt =
    start > 0 &&
    isUnderTitles(start - 1) &&
    !rows[start - 1].comment &&
    rows[start].cells.length === 2 &&
    tally(rows[start - 1], read).numbers > 0;
  return isSpoilt ? start - 1 : start;
}

const filledWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The nearest row above the body that has a title for each column, joined with a row of units under it. */
function titlesOf(above: Row[], width: number, bodyIsSpaced: boolean): Pick<Column, 'title' | 'heading'>[] {
  const isUnits = ({ cells }: Row): boolean =>
    // "Min" and "H" are titles, and so is the "S" of a stoichiometry.
    !(cells.includes('S') && (cells.includes('E') || above.length === 1)) &&
    !cells.some((cell) => /^(Min|MIN|H)$/.test(cell)) &&
    cells.some((cell) => timeUnitOf(cell.replace(/[()[\]]/g, '')) || /^[([].*[)\]]$/.test(cell)) &&
    cells.every((cell) => cell.length <= 6 && !/^(g|lag|tau|time)\b/i.test(cell));
  const fits = (row: Row): boolean =>
    filledWidth(row) >= Math.min(width, 2) &&
    (bodyIsSpaced ? filledWidth(row) === width : row.cells.length >= Math.min(width, 2));
  const near = above.slice(-4);
  const units = near.findLast(isUnits);
  const candidates = near.filter((row) => row !== units && fits(row));
  const header =
    candidates.findLast(({ comment }) => !comment) ?? candidates.findLast((row) => filledWidth(row) === width);
  const unitsApply = units && (!header || units.line > header.line);
  const upper = header && above[above.indexOf(header) - 1];
  const headings = upper && upper.line === header.line - 1 && filledWidth(upper) > 1 ? upper.cells : [];
  return Array.from({ length: width }, (_, j) => {
    const unit = unitsApply ? (units.cells[j] ?? '').replace(/[()[\]]/g, '') : '';
    const title = header?.cells[j] ?? '';
    const whole = timeUnitOf(unit) ? `${title} (${unit})` : title;
    return { title: whole.replace(/\s+/g, ' ').trim(), heading: headings[j] ?? '' };
  });
}

/** Drops a last row that the end of the file cut through. */
function withoutCutRow(source: Source, body: Row[], read: Reader): Row[] {
  const last = body[body.length - 1];
  const above = body.slice(-13, -1);
  if (above.length < 3 || last.line !== source.lines.length - 1) return body;
  const width = filledWidth(above[0]);
  if (above.some((row) => filledWidth(row) !== width || read(row.cells[width - 1]) === undefined)) return body;
  const cut =
    last.cells.length < width ||
    looksCut(
      last.cells[width - 1] || '0',
      above.map(({ cells }) => cells[width - 1]),
    );
  if (!cut || last.cells[width - 1] === '') return body;
  source.warnTruncated(`in the middle of line ${last.line + 1}`);
  return body.slice(0, -1);
}

function columnOf(
  source: Source,
  body: Row[],
  j: number,
  { title, heading }: Pick<Column, 'title' | 'heading'>,
  read: Reader,
): Column {
  const cells = body.map((row) => (row.stored?.[j] === undefined ? (row.cells[j] ?? '') : ''));
  const units = unitOfCells(cells);
  const mark = thousandsMarkOf(cells);
  if (mark) source.warn(`In column ${j + 1}, "${mark}" is taken to mark thousands, as its other numbers are whole.`);
  const gaps = new Set<number>();
  const values = new Float64Array(body.length);
  body.forEach(({ stored }, i) => {
    const cell = mark ? cells[i].replaceAll(mark, '') : cells[i];
    const factor = units?.factorOf(cell) ?? 1;
    const value = stored?.[j] ?? (Number.isNaN(factor) ? undefined : read(units ? withoutUnit(cell) : cell));
    if (value === undefined) gaps.add(i);
    values[i] = scaled(value ?? NaN, factor);
  });
  const titled = unitOfTitle(title);
  // The cells have the last word on their unit.
  const isStated = !units || (titled !== undefined && titled === timeUnitOf(units.unit));
  return { title: isStated ? title : `${title} (${units.unit})`.trim(), heading, values, gaps };
}

/** 0,25,0,5 may be two numbers. It is, if the first column only rises once the second is taken for its decimals. */
function checkCommas(source: Source, body: Row[]): void {
  const rows = body.slice(0, ROWS_TO_SAMPLE);
  const isSplit = ({ cells, line }: Row): boolean =>
    cells.length >= 3 && /^-?\d+(,-?\d+(e[+-]?\d+)?)+$/i.test(source.lines[line].trim());
  if (rows.length < 8 || !rows.every(isSplit)) return;
  const wholes = rows.map(({ cells }) => Number(cells[0]));
  const joined = rows.map(({ cells }) => Number(`${cells[0]}.${cells[1]}`));
  if (risingShare(wholes) < 0.7 && risingShare(joined) > 0.85 && rows.every(({ cells }) => cells[1][0] !== '-'))
    throw source.error('It seems that commas are both decimal marks and separators. Save it with semicolons.');
}

export function gridOf(source: Source, rows: Row[], origin: 'text' | 'sheet'): Grid {
  const stride = Math.ceil(rows.length / ROWS_TO_SAMPLE);
  const sample = rows.filter(({ comment }, i) => !comment && i % stride === 0);
  const readCell = cellReader(
    sample
      .flatMap(({ cells, stored }) => cells.slice(0, 50).filter((_, j) => stored?.[j] === undefined))
      .map(withoutUnit),
  );
  const read: Reader = (cell) => readCell(cell) ?? readCell(withoutUnit(cell));

  const isList = sample.filter((row) => isData(row, read)).length < 0.3 * sample.length && listBody(rows, read)[0] >= 0;
  const [start, end] = isList
    ? listBody(rows, read)
    : [
        bodyStart(rows, read),
        rows.findLastIndex((row) => isData(row, read) || (!row.comment && read(row.cells[0]) !== undefined)),
      ];
  if (start < 0) throw source.error('This is no format that Tauscope knows, and it holds no table of numbers.');

  const footer = rows.slice(end + 1).find(({ comment }) => !comment);
  if (footer) source.warn(`The text from line ${footer.line + 1} on was left out: ${quoted(footer.cells.join(' '))}.`);
  const above = rows.slice(0, start);
  const spoilt =
    isList &&
    above.findLast(
      ({ comment, cells }) => !comment && cells.some((cell) => STARTS_AS_NUMBER.test(cell) || /\d[.,]\d+$/.test(cell)),
    );
  if (spoilt)
    source.warn(`Line ${spoilt.line + 1} is taken for a title, not for data: ${quoted(spoilt.cells.join(' '))}.`);
  // Files that were joined repeat their titles.
  const header = above.at(-1)?.cells.join();
  const whole = rows
    .slice(start, end + 1)
    .filter(({ comment, cells }) => !comment && (cells[0] !== above.at(-1)?.cells[0] || cells.join() !== header));
  const body = origin === 'text' ? withoutCutRow(source, whole, read) : whole;

  if (origin === 'text') checkCommas(source, body);

  const width = body.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  if (width * body.length > LIMITS.tableCells || width > 3 * LIMITS.curves) {
    throw source.error(`The table is too large: ${body.length} rows of ${width} columns. Split it.`);
  }
  const spaced =
    origin === 'text' &&
    width > 1 &&
    !/[\t;|]|,\s|\d,.*,|^[^ ]+$|^[^ ]+ [^ ]+,/.test(source.lines[body[0].line].trim());
  const columns = titlesOf(above, width, spaced).map((titles, j) => columnOf(source, body, j, titles, readCell));
  return { columns, rows: body, preamble: above.slice(-50).map(({ cells }) => cells.join(' ')) };
}
