import { parseNumber } from '../text/numbers';

const GROUPED_BY_COMMA = /^[+−-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINT = /^[+−-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
const GROUPED_BY_SPACE = /^[+−-]?[1-9]\d{0,2}([ \u00a0\u202f'’]\d{3})+([.,]\d*)?$/;
const MISSING = /^(|-{1,3}|[–—]|n\/?a|n\.a\.|null|none|#n\/a|#num!|#div\/0!|#value!)$/i;

export const isMissing = (cell: string | undefined): boolean => cell === undefined || MISSING.test(cell);

/**
 * Reads the cells of one table as numbers. Whether 1,234 is about one or a thousand is settled by the other cells:
 * it is a thousand only where they show the other mark to be the decimal one.
 */
export function cellReader(sample: string[]): (cell: string) => number | undefined {
  const showsDecimal = (mark: string, grouped: RegExp): boolean =>
    sample.some((cell) => cell.includes(mark) && !grouped.test(cell) && parseNumber(cell) !== undefined);
  const point = showsDecimal('.', GROUPED_BY_POINT);
  const comma = showsDecimal(',', GROUPED_BY_COMMA);
  return (cell) => {
    if (comma && !point && GROUPED_BY_POINT.test(cell)) return parseNumber(cell.replaceAll('.', ''));
    if (point && !comma && GROUPED_BY_COMMA.test(cell)) return parseNumber(cell.replaceAll(',', ''));
    const plain = parseNumber(cell);
    if (plain !== undefined) return plain;
    if (GROUPED_BY_COMMA.test(cell)) return parseNumber(cell.replaceAll(',', ''));
    if (GROUPED_BY_POINT.test(cell)) return parseNumber(cell.replaceAll('.', ''));
    if (GROUPED_BY_SPACE.test(cell)) return parseNumber(cell.replace(/[ \u00a0\u202f'’]/g, ''));
    // Excel keeps a number as text behind an apostrophe or as ="…".
    const unwrapped = /^'(.+)$|^="(.+)"$/.exec(cell);
    return unwrapped ? parseNumber(unwrapped[1] ?? unwrapped[2]) : undefined;
  };
}

/**
 * The mark that groups thousands in a column of whole numbers such as 7, 85, 912, 1,204 and 13,077, where no other
 * cell shows which mark is the decimal one. As decimals, some would have fewer digits, or all would have three.
 */
export function thousandsMarkOf(cells: string[]): string | undefined {
  const short = new Set(cells.filter((cell) => /^[1-9]\d{0,2}$/.test(cell)));
  const long = cells.filter((cell) => !/^-?\d{1,3}$/.test(cell) && !isMissing(cell));
  if (short.size < 3 || long.length === 0 || ![...short].some((cell) => cell.length === 3)) return undefined;
  return long.every((cell) => GROUPED_BY_COMMA.test(cell) && !cell.includes('.'))
    ? ','
    : long.every((cell) => GROUPED_BY_POINT.test(cell) && !cell.includes(','))
      ? '.'
      : undefined;
}
