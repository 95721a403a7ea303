import { formatEstimate, formatNumber } from '../data/format-number';
import { displayUnit } from '../data/units';
import { median } from '../numerics/summary';
import { notesFor, quantityColumns } from '../session/quantities';
import { withUnit } from '../session/result-table';
import type { Session } from '../session/session';
import { oneLine, printTable } from './print';

/** The results as a person reads them: rounded to their intervals, with the notes underneath. */
export function printFits(session: Session): void {
  const entries = session.entries.filter(({ included }) => included);
  const columns = quantityColumns(entries, session).map(({ quantity, estimates }) => {
    const unit = displayUnit(quantity.unit, median(estimates.flatMap((estimate) => estimate?.value ?? [])));
    const cells = estimates.map((estimate) =>
      estimate ? formatEstimate(estimate.value, estimate.interval, unit) : '',
    );
    return [withUnit(quantity.name, unit.symbol), ...cells];
  });
  const manyFiles = entries.some(({ origin }) => origin.file !== entries[0].origin.file);
  const names = entries.map(({ origin, name }) => (manyFiles ? `${origin.file}: ${name}` : name));
  const table = [
    ['curve', ...names],
    ...columns,
    ['χ²red', ...entries.map(({ result }) => formatNumber(result?.reducedChiSquare ?? NaN))],
    ['status', ...entries.map(({ result }) => result?.status ?? '')],
  ];
  printTable(table[0].map((_, i) => table.map((column) => column[i])));

  const methods = new Set(entries.flatMap(({ result }) => result?.intervalMethod || []));
  const notes = entries.flatMap((entry, i) => notesFor(entry, session).map((note) => oneLine(`${names[i]}: ${note}`)));
  process.stdout.write(['', `Errors are 95% intervals: ${[...methods].join('; ')}.`, ...notes, ''].join('\n'));
}
