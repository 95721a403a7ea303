import { withoutRepeats } from '../data/average';
import type { Curve, Range } from '../data/curve';
import { defaultRange } from '../data/default-range';
import type { FitRequest } from '../fit/job';
import { linkedSets } from '../fit/links';
import type { Entry, Session } from './session';

/** The entry's curve with what was typed in, and without the runs that are left out. The loaded curve stays as it is. */
export function curveOf({ curve, setup: { countRates, duration, leftOut } }: Entry): Curve {
  const completed =
    countRates || duration
      ? { ...curve, countRates: countRates ?? curve.countRates, duration: duration ?? curve.duration }
      : curve;
  return leftOut?.length ? withoutRepeats(completed, leftOut) : completed;
}

export function rangeOf(entry: Entry): Range {
  return entry.setup.range ?? defaultRange(curveOf(entry));
}

function groupOf({ origin, curve, setup }: Entry, linkBy: Session['linkBy']): string | undefined {
  return linkBy === 'all'
    ? undefined
    : linkBy === 'file'
      ? origin.file
      : linkBy === 'channel'
        ? curve.channels.join()
        : setup.group;
}

/** What the engine needs to fit the entry. Traces stay behind, as they are large and no fit reads them. */
export function requestOf(entry: Entry, { linkBy }: Pick<Session, 'linkBy'> = { linkBy: 'all' }): FitRequest {
  const { model, weights, parameters, background } = entry.setup;
  const curve = curveOf(entry);
  const repeats = curve.repeats.map((repeat) => ({ ...repeat, traces: [] }));
  return {
    curve: { ...curve, name: entry.name, traces: [], repeats },
    model,
    weights,
    parameters,
    background,
    range: rangeOf(entry),
    group: groupOf(entry, linkBy),
    recording: curve.run === null ? undefined : `${entry.origin.file}\n${curve.run}`,
  };
}

const knownSets = new WeakMap<Session, Entry[][]>();

/** The included entries, in the sets that global parameters tie together. */
export function linkedEntries(session: Session): Entry[][] {
  let sets = knownSets.get(session);
  if (!sets) {
    const included = session.entries.filter((entry) => entry.included);
    const links = included.map((entry) => ({
      model: entry.setup.model,
      parameters: entry.setup.parameters,
      group: groupOf(entry, session.linkBy),
    }));
    sets = linkedSets(links).map((set) => set.map((position) => included[position]));
    knownSets.set(session, sets);
  }
  return sets;
}

export function needsFit({ included, result, stale }: Entry): boolean {
  return included && (!result || stale);
}
