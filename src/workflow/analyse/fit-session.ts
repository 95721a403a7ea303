import { applyResults } from '../../document/curve-edits';
import { inferencesOf } from '../../document/inferences';
import { requestOf } from '../../document/requests';
import type { Session } from '../../document/session';
import { withInferences, type CurveResult, type Result } from '../../fit/result';
import { runJob } from '../../fit/run-job';

export interface FittedSession {
  session: Session;
  /** Of the included curves, with the physical results among the derived quantities. */
  result: Result;
}

export function withResults(before: Session, result: Result): FittedSession {
  const ids = before.entries.filter(({ included }) => included).map(({ id }) => id);
  const session = applyResults(before, new Map<number, CurveResult>(ids.map((id, i) => [id, result.curves[i]])));
  const curves = session.entries
    .filter(({ included }) => included)
    .map((entry, i) => withInferences(result.curves[i], inferencesOf(entry, session)));
  return { session, result: { ...result, curves } };
}

/** Fits every included curve on this thread. */
export function fitSession(session: Session): FittedSession {
  const curves = session.entries.filter(({ included }) => included).map((entry) => requestOf(entry, session));
  return withResults(session, runJob({ ...session.options, curves }));
}
