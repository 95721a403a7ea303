import type { FitOptions, FitRequest } from '../../fit/job';
import type { CurveResult } from '../../fit/result';
import type { Pool, RemoteTasks } from './pool';

/** Batches grow until they take about this long: long enough to hide the messaging, short enough to cancel. */
const BATCH_MILLISECONDS = 100;
const LARGEST_BATCH = 250;

export interface PoolFit<Item> {
  /** Sets of linked items. A set is never split, so the results do not depend on the number of threads. */
  sets: Item[][];
  requestOf(item: Item): FitRequest;
  options: FitOptions;
  onResult(item: Item, result: CurveResult): void;
  signal?: AbortSignal;
}

async function fitLargeSet<Item>(
  tasks: RemoteTasks,
  set: Item[],
  { requestOf, options, signal }: PoolFit<Item>,
): Promise<CurveResult[]> {
  for (let at = 0; at < set.length; at += LARGEST_BATCH) {
    signal?.throwIfAborted();
    await tasks.stage(set.slice(at, at + LARGEST_BATCH).map(requestOf), at === 0);
  }
  await tasks.fitStaged(options);
  const results: CurveResult[] = [];
  while (results.length < set.length) results.push(...(await tasks.collect(LARGEST_BATCH)));
  return results;
}

export async function fitInPool<Item>(pool: Pool, fit: PoolFit<Item>): Promise<void> {
  const { sets, options, signal } = fit;
  let next = 0;

  function nextBatch(size: number): Item[][] {
    const batch = [sets[next++]];
    for (let curves = batch[0].length; next < sets.length && (curves += sets[next].length) <= size;)
      batch.push(sets[next++]);
    return batch;
  }

  async function work(): Promise<void> {
    for (let size = 1; next < sets.length;) {
      const batch = nextBatch(size);
      const startedAt = performance.now();
      const results = await pool.run(
        async (tasks) =>
          batch[0].length > LARGEST_BATCH
            ? [await fitLargeSet(tasks, batch[0], fit)]
            : tasks.fit(
                batch.map((set) => set.map(fit.requestOf)),
                options,
              ),
        signal,
      );
      signal?.throwIfAborted();
      batch.forEach((set, i) => set.forEach((item, k) => fit.onResult(item, results[i][k])));
      const fitting = (size * BATCH_MILLISECONDS) / (performance.now() - startedAt);
      size = Math.max(1, Math.min(4 * size, fitting, LARGEST_BATCH));
    }
  }

  await Promise.all(Array.from({ length: Math.min(pool.size, sets.length) }, work));
}
