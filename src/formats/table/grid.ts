import { quoted } from '../../data/errors';
import { LIMITS } from '../limits';
import type { Source } from '../source';
import { looksCut } from '../text/numbers';
import { cellReader, isMissing } from './cells';
import { timeUnitOf } from './layout';
import type { Row } from './split-text';

export interface Column {
  title: string;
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

function isData({ cells, comment }: Row, read: Reader): boolean {
  if (comment) return false;
  let numbers = 0;
  let words = 0;
  for (const cell of cells) {
    if (read(cell) !== undefined) numbers++;
    else if (!isMissing(cell)) words++;
  }
  return numbers >= 2 && numbers >= words;
}

/** The first row of data. Rows such as `lag, 1, 2, 3` or `Temperature, 22, 23` only look like one. */
function bodyStart(rows: Row[], read: Reader): number {
  const isWord = (cell: string): boolean =>
    !isMissing(cell) && !STARTS_AS_NUMBER.test(cell) && read(cell) === undefined;
  return rows.findIndex((row, i) => {
    if (!isData(row, read)) return false;
    const following = rows.slice(i + 1, i + 4).filter(({ comment }) => !comment);
    const data = following.find((later) => isData(later, read));
    if (!data) return following.length === 0 || !following[0].cells.some(isWord);
    const titlesFollow = following[0].cells.filter(isWord).length >= 2 && following[0] !== data;
    const numbersColumns = row.cells[0] === '' && row.cells.slice(1).every((cell, j) => cell === `${j}`);
    const wordOverNumber = row.cells.some((cell, j) => isWord(cell) && read(data.cells[j] ?? '') !== undefined);
    // Right under the titles, a word among numbers is a fault in the data, to be reported as one.
    const underTitles =
      i > 0 &&
      rows[i - 1].cells.length === row.cells.length &&
      rows[i - 1].cells.every((cell) => cell === '' || isWord(cell)) &&
      rows[i - 1].cells.filter(isWord).length >= 2;
    return !titlesFollow && !numbersColumns && (underTitles || !wordOverNumber);
  });
}

const filledWidth = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** The nearest row above the body that has a title for each column, joined with a row of units under it. */
function titlesOf(above: Row[], width: number, bodyIsSpaced: boolean): string[] {
  const isUnits = ({ cells }: Row): boolean =>
    cells.some((cell) => timeUnitOf(cell.replace(/[()[\]]/g, '')) || /^[([].*[)\]]$/.test(cell)) &&
    cells.every((cell) => cell.length <= 6 && !/^(g|lag|tau|time)\b/i.test(cell));
  const fits = (row: Row): boolean =>
    filledWidth(row) >= 2 && (bodyIsSpaced ? filledWidth(row) === width : row.cells.length >= Math.min(width, 2));
  const near = above.slice(-4);
  const units = near.findLast(isUnits);
  const candidates = near.filter((row) => row !== units && fits(row));
  const header =
    candidates.findLast(({ comment }) => !comment) ?? candidates.findLast((row) => filledWidth(row) === width);
  const unitsApply = units && (!header || units.line > header.line);
  return Array.from({ length: width }, (_, j) => {
    const unit = unitsApply ? (units.cells[j] ?? '').replace(/[()[\]]/g, '') : '';
    const title = header?.cells[j] ?? '';
    return (timeUnitOf(unit) ? `${title} (${unit})` : title).replace(/\s+/g, ' ').trim();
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

export function gridOf(source: Source, rows: Row[], origin: 'text' | 'sheet'): Grid {
  const stride = Math.ceil(rows.length / ROWS_TO_SAMPLE);
  const read = cellReader(rows.flatMap(({ cells, comment }, i) => (comment || i % stride ? [] : cells.slice(0, 50))));
  const start = bodyStart(rows, read);
  if (start < 0) throw source.error('This is no format that Tauscope knows, and it holds no table of numbers.');

  const end = rows.findLastIndex((row) => isData(row, read) || (!row.comment && read(row.cells[0]) !== undefined));
  const footer = rows.slice(end + 1).find(({ comment }) => !comment);
  if (footer) source.warn(`The text from line ${footer.line + 1} on was left out: ${quoted(footer.cells.join(' '))}.`);
  const whole = rows.slice(start, end + 1).filter(({ comment }) => !comment);
  const body = origin === 'text' ? withoutCutRow(source, whole, read) : whole;

  const width = body.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  if (width * body.length > LIMITS.tableCells || width > 3 * LIMITS.curves) {
    throw source.error(`The table is too large: ${body.length} rows of ${width} columns. Split it.`);
  }
  const above = rows.slice(0, start);
  const spaced = origin === 'text' && !/[\t;|]|,\s|\d,.*,|^[^ ]+$/.test(source.lines[body[0].line].trim());
  const columns = titlesOf(above, width, spaced).map((title, j): Column => {
    const gaps = new Set<number>();
    const values = new Float64Array(body.length);
    body.forEach(({ cells }, i) => {
      const value = read(cells[j] ?? '');
      if (value === undefined) gaps.add(i);
      values[i] = value ?? NaN;
    });
    return { title, values, gaps };
  });
  return { columns, rows: body, preamble: above.slice(-50).map(({ cells }) => cells.join(' ')) };
}
