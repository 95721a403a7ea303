/** The engine for scripts. docs/cli.md describes it. */
export { createCurve, type Curve } from './data/curve';
export { InputError } from './data/errors';
export type { FitRequest, Job } from './fit/job';
export type { CurveResult, Estimate, Result } from './fit/result';
export { runJob } from './fit/run-job';
export { readFile } from './formats/read-file';
export { evaluateModel } from './models/evaluate-model';
export type { ModelSpec } from './models/model-spec';
export { seededRandom } from './numerics/random';
