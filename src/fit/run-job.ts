import { packedMap } from '../numerics/packed-map';
import { fitLinked } from './fit-linked';
import type { Job } from './job';
import { linkedSets } from './links';
import type { CurveResult, Result } from './result';

export function summarise(curves: CurveResult[], startedAt: number): Result {
  const chiSquare = curves.reduce((total, curve) => total + (curve.status === 'failed' ? 0 : curve.chiSquare), 0);
  return { chiSquare, fitSeconds: (performance.now() - startedAt) / 1000, curves };
}

/** Fits every curve of the job. Throws an InputError only where the job names a model that cannot be built. */
export function runJob(job: Job): Result {
  const startedAt = performance.now();
  const results = new Array<CurveResult>(job.curves.length);
  for (const set of linkedSets(job.curves)) {
    const requests = packedMap(set, (position) => job.curves[position]);
    fitLinked(requests, job).forEach((result, i) => (results[set[i]] = result));
  }
  return summarise(results, startedAt);
}
