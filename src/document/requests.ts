import { withoutRepeats } from '../data/average';
import type { Curve, Range } from '../data/curve';
import type { FitRequest } from '../fit/job';
import { linkedSets } from '../fit/links';
import { resolveModel } from '../fit/model/model-spec';
import { defaultRange } from '../techniques/fcs/default-range';
import { recoveryOf } from '../techniques/frap/recovery';
import { withWiderBins } from '../techniques/fret/histogram';
import { tailChannel } from '../techniques/lifetime/decay';
import type { Entry, Session } from './session';

export function timed(curve: Curve, step?: number): Curve {
  return curve.untimed && step ? { ...curve, x: curve.x.map((count) => count * step), untimed: undefined } : curve;
}

/** The entry's curve with what was typed in, and without the runs that are left out. The loaded curve stays as it is. */
export function curveOf({ curve: loaded, setup }: Entry): Curve {
  const { countRates, duration, leftOut, step, frap, rebin = 1 } = setup;
  const recovery = loaded.frap && frap && recoveryOf(loaded.frap, { ...loaded.frap.settings, ...frap });
  const curve = withWiderBins(timed(recovery ? { ...loaded, ...recovery } : loaded, step), rebin);
  const completed =
    countRates || duration
      ? { ...curve, countRates: countRates ?? curve.countRates, duration: duration ?? curve.duration }
      : curve;
  return leftOut?.length ? withoutRepeats(completed, leftOut) : completed;
}

export function usualRangeOf(entry: Entry): Range {
  const curve = curveOf(entry);
  const [from, to] = defaultRange(curve);
  const isTailFit = curve.kind === 'decay' && !resolveModel(entry.setup.model).convolution;
  return [isTailFit ? Math.min(to, curve.x[tailChannel(curve.y)]) : from, to];
}

export const rangeOf = (entry: Entry): Range => entry.setup.range ?? usualRangeOf(entry);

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
  const { model, weights, parameters, background, response, period } = entry.setup;
  const curve = curveOf(entry);
  const repeats = curve.repeats.map((repeat) => ({ ...repeat, traces: [] }));
  return {
    curve: { ...curve, name: entry.name, traces: [], repeats },
    model,
    weights,
    parameters,
    background,
    response,
    period,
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
