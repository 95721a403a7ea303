import type { Curve } from '../../data/curve';
import { supplied } from '../../data/supplied';
import type { OpenedCurve } from '../../document/curve-edits';
import type { Session, Setup } from '../../document/session';
import type { ModelSpec } from '../../fit/model/model-spec';
import type { ReadOptions } from '../../formats/format';
import type { OpenOptions } from '../open/raw-reader';
import type { JobCurve, JobFile, JobKeys, RecipeFile } from './job-schema';

/** Gives what the files that a job names hold. */
export interface JobFiles {
  curves(file: string, options: OpenOptions): Promise<OpenedCurve[]>;
  model(file: string): ModelSpec;
}

/** A technique's own keys in jobs and recipes, and what they do. The steps are in the order in which they are taken. */
export interface JobRules {
  keys: JobKeys;
  model?(spec: ModelSpec, source: JobCurve): ModelSpec;
  readOptions?(source: JobCurve): ReadOptions;
  /** The curves to fit, where they are made from those of the file. */
  curves?(loaded: Curve[], source: JobCurve, files: JobFiles, job: JobFile): Promise<Curve[]>;
  /** One for each curve. `companions` are the curves of the file that serve the others. */
  setups?(
    curves: Curve[],
    source: JobCurve,
    files: JobFiles,
    job: JobFile,
    companions: Curve[],
  ): Promise<Partial<Setup>[]>;
  /** For a job and a recipe alike, once the curves are in the session. */
  session?(session: Session, job: Partial<JobFile>): Session;
  /** What a recipe gives a curve or, without one, a template. What it leaves out goes back to its default. */
  fromRecipe?(recipe: RecipeFile, curve?: Curve): Partial<Setup>;
  toRecipe?(setup: Setup, session: Session): Partial<Record<keyof RecipeFile, unknown>>;
}

export interface JobSupply {
  jobs?: JobRules;
}

export const jobRules = supplied((parts: JobSupply[]) => parts.flatMap(({ jobs }) => jobs ?? []));

/** What all techniques say, as one object. */
export const mergedFromRules = <Part extends object>(ask: (rules: JobRules) => Part | undefined): Part =>
  Object.assign({}, ...jobRules().map(ask));

export const withTechniqueSettings = (session: Session, job: Partial<JobFile>): Session =>
  jobRules().reduce((now, rules) => rules.session?.(now, job) ?? now, session);
