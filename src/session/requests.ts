import type { Range } from '../data/curve';
import { defaultRange } from '../data/default-range';
import type { FitRequest } from '../fit/job';
import { linkedSets } from '../fit/links';
import type { Entry, Session } from './session';

export function rangeOf({ setup, curve }: Entry): Range {
  return setup.range ?? defaultRange(curve);
}

/** What the engine needs to fit the entry. Traces stay behind, as they are large and no fit reads them. */
export function requestOf(entry: Entry): FitRequest {
  return { ...entry.setup, curve: { ...entry.curve, name: entry.name, traces: [] }, range: rangeOf(entry) };
}

const knownSets = new WeakMap<Session, Entry[][]>();

/** The included entries, in the sets that global parameters tie together. */
export function linkedEntries(session: Session): Entry[][] {
  let sets = knownSets.get(session);
  if (!sets) {
    const included = session.entries.filter((entry) => entry.included);
    sets = linkedSets(included.map(({ setup }) => setup)).map((set) => set.map((position) => included[position]));
    knownSets.set(session, sets);
  }
  return sets;
}

export function needsFit({ included, result, stale }: Entry): boolean {
  return included && (!result || stale);
}
