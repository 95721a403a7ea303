import type { Source } from '../source';

const WHOLE_OR_GROUPED = /^(\d{0,3}|[1-9]\d{0,2}[.,]\d{3}|\d{7,})$/;
const SMALL = /^[1-9]\d{0,2}$/;

/**
 * Of some columns of counts, those in which 1,234 or 1.234 is over a thousand. It takes small counts without a mark to
 * show that, since scaled counts have one in every cell.
 */
export function groupedColumns(source: Source, rows: string[][], columns: number[]): number[] {
  const cellsOf = (j: number): string[] => rows.map((row) => row[j] ?? '');
  const whole = columns.filter((j) => cellsOf(j).every((cell) => WHOLE_OR_GROUPED.test(cell)));
  if (whole.some((j) => cellsOf(j).some((cell) => SMALL.test(cell)))) return whole;
  const doubtful = whole.flatMap(cellsOf).find((cell) => /[.,]/.test(cell));
  if (doubtful)
    source.warn(`Counts such as ${doubtful} are read as fractions. If they are thousands, save it without the marks.`);
  return [];
}
