import { linkedEntries } from './requests';
import type { Entry, Session } from './session';

function sameInputs(a: Entry, b: Entry | undefined): boolean {
  return a.setup === b?.setup && a.curve === b.curve && a.included === b.included;
}

/** The entries whose fit would see something else after the change: added, removed or edited. */
export function changedInputs(before: Session, after: Session): Set<number> {
  const changed = new Set<number>();
  const forAll = before.options !== after.options || before.linkBy !== after.linkBy;
  if (before.entries === after.entries && !forAll) return changed;
  const earlier = new Map(before.entries.map((entry) => [entry.id, entry]));
  for (const entry of after.entries) {
    if (forAll || !sameInputs(entry, earlier.get(entry.id))) changed.add(entry.id);
    earlier.delete(entry.id);
  }
  for (const id of earlier.keys()) changed.add(id);
  return changed;
}

/** Marks every result that an edit has outdated, those of curves linked to an edited one included. */
export function markStale(before: Session, after: Session): Session {
  const changed = changedInputs(before, after);
  if (changed.size === 0) return after;
  for (const session of changed.size < after.entries.length ? [before, after] : []) {
    for (const set of linkedEntries(session)) {
      if (set.length > 1 && set.some(({ id }) => changed.has(id))) for (const { id } of set) changed.add(id);
    }
  }
  const entries = after.entries.map((entry) =>
    entry.result && !entry.stale && changed.has(entry.id) ? { ...entry, stale: true } : entry,
  );
  return { ...after, entries };
}
