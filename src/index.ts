/** The engine for scripts. docs/cli.md describes it. */
export { averageCurves } from './data/average';
export { createCurve, type Curve } from './data/curve';
export { InputError } from './data/errors';
export { compareModels } from './fit/explore/compare-models';
export { diffusionTimeDistribution } from './fit/explore/diffusion-times';
export { explore } from './fit/explore/explore';
export type { FitRequest, Job } from './fit/job';
export type { CurveResult, Estimate, Result } from './fit/result';
export { runJob } from './fit/run-job';
export { readFile } from './formats/read-file';
export { evaluateModel } from './models/evaluate-model';
export type { ModelSpec } from './models/model-spec';
export { seededRandom } from './numerics/random';
export { inMemory } from './data/photons';
export { cheapestOctave, Correlator } from './photons/correlator';
export { processPhotons } from './session/raw/photons';
export { processScan } from './session/raw/scan';
export { simulateFile } from './session/simulation';
