import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { CurveResult } from '../fit/result';
import { summarise } from '../fit/run-job';
import { fitSession, withResults, type FittedSession } from '../session/fit-session';
import { linkedEntries, requestOf } from '../session/requests';
import type { Session } from '../session/session';
import { Pool } from '../worker/pool';
import { tasks } from '../worker/tasks';
import { endpointOf } from './node-endpoint';

const SCRIPT = new URL(/* @vite-ignore */ 'worker.js', import.meta.url);

/** Fits sessions on this thread and `count` − 1 more, which are kept between sessions until `close`. */
export function threadedFitter(count: number) {
  const pool = new Pool((onCrash) => {
    const worker = new Worker(SCRIPT).on('error', onCrash);
    return { endpoint: endpointOf(worker), terminate: () => void worker.terminate() };
  }, count - 1);

  async function fit(session: Session): Promise<FittedSession> {
    const sets = linkedEntries(session);
    const threads = Math.min(count, sets.length);
    if (threads < 2) return fitSession(session);

    // Dealt out like cards, as neighbouring curves tend to be equally hard. Nothing needs to be shown or cancelled here.
    const hands = Array.from({ length: threads }, (_, hand) => sets.filter((_set, i) => i % threads === hand));
    const [own, ...others] = hands.map((hand) => hand.map((set) => set.map((entry) => requestOf(entry, session))));
    const startedAt = performance.now();
    const elsewhere = others.map((hand) => pool.run((remote) => remote.fit(hand, session.options)));
    const here = setImmediate().then(() => tasks.fit(own, session.options));
    const fitted = (await Promise.all([here, ...elsewhere])).flat(2);
    const results = new Map<number, CurveResult>(hands.flat(2).map(({ id }, i) => [id, fitted[i]]));
    return withResults(
      session,
      summarise(
        session.entries.flatMap(({ id }) => results.get(id) ?? []),
        startedAt,
      ),
    );
  }

  return { fit, close: () => pool.close() };
}
