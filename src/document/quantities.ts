import { fitQuantities } from '../fit/model/fit-quantities';
import type { Quantity } from '../fit/model/model';
import { resolveModel } from '../fit/model/resolve-model';
import { notesIn, type Estimate } from '../fit/result';
import type { Note } from '../fit/verdict/note';
import { inferencesOf } from './inferences';
import type { Entry, Session } from './session';

export interface Reported {
  quantity: Quantity;
  estimate: Estimate;
}

/** Quantities of different models are the same if their names and units are. */
export const quantityKey = ({ name, unit }: Quantity): string => `${name} ${unit}`;

/** All that the entry's last fit gives: its parameters, what is derived from them, and the physical results. */
export function reportedFor(entry: Entry, session: Session): Reported[] {
  const { result, setup } = entry;
  if (!result) return [];
  const { parameters, derived } = resolveModel(setup.model);
  const own = [...parameters, ...derived, ...fitQuantities()].flatMap((quantity) => {
    const estimate = result.parameters[quantity.name] ?? result.derived[quantity.name];
    return estimate ? [{ quantity, estimate }] : [];
  });
  return [...own, ...inferencesOf(entry, session).items];
}

export function notesFor(entry: Entry, session: Session): Note[] {
  return [...(entry.result ? notesIn(entry.result) : []), ...inferencesOf(entry, session).notes];
}

/** A column for each quantity that any of the entries has, with an estimate or a gap for each entry. */
export function quantityColumns(
  entries: Entry[],
  session: Session,
): { quantity: Quantity; estimates: (Estimate | undefined)[] }[] {
  const columns = new Map<string, { quantity: Quantity; estimates: (Estimate | undefined)[] }>();
  entries.forEach((entry, i) => {
    for (const { quantity, estimate } of reportedFor(entry, session)) {
      const column = columns.get(quantityKey(quantity)) ?? {
        quantity,
        estimates: Array<undefined>(entries.length).fill(undefined),
      };
      column.estimates[i] = estimate;
      columns.set(quantityKey(quantity), column);
    }
  });
  return [...columns.values()];
}
