import type { FitOptions, FitRequest } from '../fit/job';
import type { CurveResult } from '../fit/result';
import type { Pool } from './pool';

/** Batches grow until they take about this long: long enough to hide the messaging, short enough to cancel. */
const BATCH_MILLISECONDS = 60;
const LARGEST_BATCH = 250;

export interface PoolFit<Item> {
  /** Sets of linked items. A set is never split, so the results do not depend on the number of threads. */
  sets: Item[][];
  requestOf(item: Item): FitRequest;
  options: FitOptions;
  onResult(item: Item, result: CurveResult): void;
  signal?: AbortSignal;
}

export async function fitInPool<Item>(pool: Pool, fit: PoolFit<Item>): Promise<void> {
  const { sets, options, signal } = fit;
  let next = 0;

  async function work(): Promise<void> {
    let size = 1;
    while (next < sets.length) {
      const batch: Item[][] = [];
      for (let curves = 0; curves < size && next < sets.length; next++) {
        batch.push(sets[next]);
        curves += sets[next].length;
      }
      const requests = batch.map((set) => set.map(fit.requestOf));
      const startedAt = performance.now();
      const results = await pool.run((tasks) => tasks.fit(requests, options), signal);
      signal?.throwIfAborted();
      batch.forEach((set, i) => set.forEach((item, k) => fit.onResult(item, results[i][k])));
      const fitting = (size * BATCH_MILLISECONDS) / (performance.now() - startedAt);
      size = Math.max(1, Math.min(4 * size, fitting, LARGEST_BATCH));
    }
  }

  await Promise.all(Array.from({ length: Math.min(pool.size, sets.length) }, work));
}
