import { Pool } from '../../workflow/workers/pool';
import BrowserWorker from './browser-worker?worker';

const MOST_THREADS = 8;

export const pool = new Pool(
  (onCrash) => {
    const worker = new BrowserWorker();
    worker.onerror = (event) => onCrash(new Error(event.message || 'A background thread could not be started.'));
    return { endpoint: worker, terminate: () => worker.terminate() };
  },
  Math.min(MOST_THREADS, Math.max(2, navigator.hardwareConcurrency)),
);
