import { formatEstimate, formatNumber } from '../../data/format-number';
import { displayUnit } from '../../data/units';
import { quantityColumns } from '../../document/quantities';
import type { Entry, Session } from '../../document/session';
import { median } from '../../numerics/summary';
import { statusOf, withUnit } from './result-table';

export function fullNames(entries: Entry[]): string[] {
  const manyFiles = entries.some(({ origin }) => origin.file !== entries[0].origin.file);
  return entries.map(({ origin, name }) => (manyFiles ? `${origin.file}: ${name}` : name));
}

/** The results as a person reads them: with prefixes, and rounded to their intervals. */
export function readableTable(
  entries: Entry[],
  session: Session,
  spell: (name: string) => string = String,
): string[][] {
  const quantities = quantityColumns(entries, session).map(({ quantity, estimates }) => {
    const unit = displayUnit(quantity.unit, median(estimates.flatMap((estimate) => estimate?.value ?? [])));
    const cells = estimates.map((estimate) =>
      estimate ? formatEstimate(estimate.value, estimate.interval, unit) : '',
    );
    return [withUnit(spell(quantity.name), unit.symbol), ...cells];
  });
  const columns = [
    ['curve', ...fullNames(entries)],
    ['status', ...entries.map(statusOf)],
    ['χ²red', ...entries.map(({ result }) => formatNumber(result?.reducedChiSquare ?? NaN))],
    ...quantities,
  ];
  return columns[0].map((_, i) => columns.map((column) => column[i]));
}
