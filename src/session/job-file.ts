import * as z from 'zod';
import { averageCurves } from '../data/average';
import type { Curve } from '../data/curve';
import { counted, InputError } from '../data/errors';
import { fitOptionsShape, WEIGHTINGS, type FitRequest, type Job } from '../fit/job';
import type { ReadOptions } from '../formats/format';
import { COLUMN_ROLES, timeUnitOf, TIME_UNITS, type TimeUnit } from '../formats/table/layout';
import { modelSpecSchema, resolveModel } from '../models/model-spec';
import type { OpenedCurve } from './curve-edits';
import { describeIssue, orderedNumber } from './stored-values';

const bound = (infinity: number) => z.preprocess((value) => (value === null ? infinity : value), orderedNumber);

const howToFit = {
  model: modelSpecSchema.optional(),
  range: z.tuple([bound(-Infinity), bound(Infinity)]).nullish(),
  weights: z.enum(WEIGHTINGS).optional(),
  parameters: z
    .record(
      z.string(),
      z.strictObject({
        value: z.number().nullish(),
        fixed: z.boolean().optional(),
        global: z.boolean().optional(),
        min: bound(-Infinity).optional(),
        max: bound(Infinity).optional(),
      }),
    )
    .optional(),
};

export const readOptionsShape = {
  xUnit: z
    .preprocess((unit) => timeUnitOf(String(unit)) ?? unit, z.enum(Object.keys(TIME_UNITS) as TimeUnit[]))
    .optional(),
  baseline: z.literal([0, 1]).optional(),
  columns: z.array(z.enum(COLUMN_ROLES)).optional(),
};

const curveSchema = z.strictObject({
  file: z.string(),
  index: z.int().min(0).optional(),
  average: z.boolean().optional(),
  duration: z.number().positive().optional(),
  countRates: z.array(z.number().positive()).min(1).max(2).optional(),
  ...readOptionsShape,
  ...howToFit,
});

const jobSchema = z.strictObject({
  curves: z.array(curveSchema).min(1),
  ...howToFit,
  ...fitOptionsShape,
});

/** Gives the curves of a file that a job names. */
export type CurveLoader = (file: string, options: ReadOptions) => Promise<OpenedCurve[]>;

function chooseCurves(
  all: Curve[],
  { file, index, average, duration, countRates }: z.output<typeof curveSchema>,
): Curve[] {
  if (index !== undefined && index >= all.length) {
    throw new InputError(
      `${file}: There is no curve ${index}; it holds ${counted(all.length, 'curve')}, counted from 0.`,
    );
  }
  const chosen = (index === undefined ? all : [all[index]]).map((curve) => ({
    ...curve,
    duration: curve.duration ?? duration ?? null,
    countRates: curve.countRates.length > 0 ? curve.countRates : (countRates ?? []),
  }));
  if (!average) return chosen;
  // A file that stores its own average beside the runs must not have it counted as one more run.
  const runs = chosen.filter(({ repeats }) => repeats.length === 0);
  const channels = new Set(runs.map((run) => run.channels.join()));
  if (channels.size > 1)
    throw new InputError(`${file}: Its curves come from different channels, so they are not repeats.`);
  return [averageCurves(runs.length > 0 ? runs : chosen, `${file} average`)];
}

/** Checks a job as it stands in a JSON file and loads its curves. `files` names the file of each. */
export async function loadJob(json: unknown, load: CurveLoader): Promise<{ job: Job; files: string[] }> {
  const parsed = jobSchema.safeParse(json);
  if (!parsed.success) throw new InputError(`This is not a valid job (${describeIssue(parsed.error)}).`);
  const { curves: sources, model, range, weights, parameters, ...options } = parsed.data;

  const specs = sources.flatMap((source) => source.model ?? model ?? []);
  const allNames = new Set(specs.flatMap((spec) => resolveModel(spec).formula.parameters));
  const curves: FitRequest[] = [];
  const files: string[] = [];
  for (const source of sources) {
    const spec = source.model ?? model;
    if (!spec) throw new InputError('The job names no model.');
    const names = resolveModel(spec).formula.parameters;
    const own = { ...source.parameters };
    for (const [name, setting] of Object.entries(parameters ?? {})) {
      // The job's settings are for whichever of its models has the parameter.
      if (names.includes(name) || !allNames.has(name)) own[name] = { ...setting, ...own[name] };
    }
    const opened = await load(source.file, { xUnit: source.xUnit, baseline: source.baseline, columns: source.columns });
    for (const curve of chooseCurves(
      opened.map(({ curve }) => curve),
      source,
    )) {
      curves.push({
        curve,
        model: spec,
        range: source.range ?? range,
        weights: source.weights ?? weights,
        parameters: own,
      });
      files.push(source.file);
    }
  }
  return { job: { ...options, curves }, files };
}
