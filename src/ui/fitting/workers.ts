import { Pool } from '../../workflow/workers/pool';

const MOST_THREADS = 8;

let startWorker: () => Worker;

/** The worker is an entry point, as it lists the techniques, so the page's entry point hands it down. */
export function startWorkersWith(start: () => Worker): void {
  startWorker = start;
}

export const pool = new Pool(
  (onCrash) => {
    const worker = startWorker();
    worker.onerror = (event) => onCrash(new Error(event.message || 'A background thread could not be started.'));
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
  Math.min(MOST_THREADS, Math.max(2, navigator.hardwareConcurrency)),
);
