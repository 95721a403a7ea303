import { notesFor } from '../document/quantities';
import type { Session } from '../document/session';
import { fullNames, readableTable } from '../workflow/export/readable-table';
import { oneLine, printTable } from './print';

/** The results as a person reads them, with the verdicts underneath. */
export function printFits(session: Session): void {
  const entries = session.entries.filter(({ included }) => included);
  printTable(readableTable(entries, session));
  const names = fullNames(entries);
  const methods = new Set(entries.flatMap(({ result }) => result?.intervalMethod || []));
  const notes = entries.flatMap((entry, i) =>
    notesFor(entry, session).map(({ text }) => oneLine(`${names[i]}: ${text}`)),
  );
  process.stdout.write(['', `Errors are 95% intervals: ${[...methods].join('; ')}.`, ...notes, ''].join('\n'));
}
