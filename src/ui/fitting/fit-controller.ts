import { counted } from '../../data/errors';
import { applyResults } from '../../document/curve-edits';
import { linkedEntries, needsFit, requestOf } from '../../document/requests';
import { changedInputs } from '../../document/staleness';
import type { CurveResult } from '../../fit/result';
import { fitInPool } from '../../workflow/workers/fit-in-pool';
import { amend, getSession, replaceSession, useSessionStore } from '../state/session-store';
import { track } from '../state/work';
import { pool } from './workers';

/** Results of a long job reach the page this often; each delivery redraws it. */
const DELIVERY_MILLISECONDS = 400;

interface Run {
  controller: AbortController;
  /** Entries that the user asked to fit, whether or not they need it, and that are not done yet. */
  asked: Set<number>;
  superseded: boolean;
}

let running: Run | undefined;
let delivering = false;

function deliver(results: Map<number, CurveResult>): void {
  if (results.size === 0) return;
  delivering = true;
  try {
    amend((session) => applyResults(session, results));
  } finally {
    delivering = false;
  }
  results.clear();
}

/** Any edit to a fit's inputs comes through here first, so whatever a run delivers belongs to the present inputs. */
function supersede(): Set<number> {
  const asked = running?.asked ?? new Set();
  if (running) running.superseded = true;
  running?.controller.abort();
  running = undefined;
  return asked;
}

function start(asked: Set<number>, alsoOutdated: boolean): void {
  const session = getSession();
  const sets = linkedEntries(session).filter((set) =>
    set.some((entry) => asked.has(entry.id) || (alsoOutdated && needsFit(entry))),
  );
  const total = sets.reduce((count, set) => count + set.length, 0);
  if (total === 0) return;

  const run: Run = { controller: new AbortController(), asked, superseded: false };
  const results = new Map<number, CurveResult>();
  const flush = (): void => {
    if (run.superseded) return;
    for (const id of results.keys()) asked.delete(id);
    deliver(results);
  };
  running = run;
  void track(
    `Fitting ${counted(total, 'curve')}`,
    async ({ signal, report }) => {
      const timer = setInterval(flush, DELIVERY_MILLISECONDS);
      let done = 0;
      try {
        await fitInPool(pool, {
          sets,
          requestOf: (entry) => requestOf(entry, session),
          options: session.options,
          signal,
          onResult({ id }, result) {
            results.set(id, result);
            report(++done / total);
          },
        });
      } finally {
        clearInterval(timer);
        // Cancel keeps what has finished.
        flush();
        if (running === run) running = undefined;
      }
    },
    run.controller,
  );
}

/** Fits these curves now, whether or not Live is on. */
export function fitEntries(ids: number[]): void {
  start(new Set([...supersede(), ...ids]), getSession().live);
}

/** The Fit button. It is an undo step of its own, as it overwrites the values in the table. */
export function fitAll(): void {
  replaceSession({ ...getSession() });
  fitEntries(getSession().entries.map(({ id }) => id));
}

export function startLiveFitting(): void {
  useSessionStore.subscribe(({ session }, { session: before }) => {
    if (delivering) return;
    if (changedInputs(before, session).size > 0 || (session.live && !before.live)) start(supersede(), session.live);
  });
}
