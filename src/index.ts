export { createCurve, type Curve } from './data/curve';
export { InputError } from './data/errors';
export type { FitRequest, Job } from './fit/job';
export type { CurveResult, Estimate, Result } from './fit/result';
export { runJob } from './fit/run-job';
export { seededRandom } from './numerics/random';
