import type { Curve } from '../../data/curve';
import { groupBy } from '../../data/group-by';
import { byKind } from '../../data/kinds';
import { changeEntries, patched } from '../../document/curve-edits';
import type { Entry, Session, Setup } from '../../document/session';

export interface CompanionRules {
  /** The curve is no sample: it serves the other curves of its file, and is not fitted. */
  isCompanion?(curve: Curve): boolean;
  /** The setup that a newly opened sample starts with, given the companions in its file. There may be none. */
  startingSetup?(template: Setup, curve: Curve, companions: Curve[]): Setup;
}

const rulesOf = byKind<CompanionRules>({});

export const isCompanion = (curve: Curve): boolean => rulesOf(curve.kind).isCompanion?.(curve) ?? false;

/** For curves that have just been opened. */
export function withCompanions(session: Session, ids: number[]): Session {
  const fresh = new Set(ids);
  const companions = groupBy(
    session.entries.filter(({ id, curve }) => fresh.has(id) && isCompanion(curve)),
    ({ origin }) => origin.file,
  );
  return changeEntries(session, ids, (entry) => {
    const { curve, origin, setup } = entry;
    if (isCompanion(curve)) return { ...entry, included: false };
    const own = (companions.get(origin.file) ?? []).map((one) => one.curve);
    return patched<Entry>(entry, { setup: rulesOf(curve.kind).startingSetup?.(setup, curve, own) ?? setup });
  });
}
