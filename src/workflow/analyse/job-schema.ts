import * as z from 'zod';
import { InputError } from '../../data/errors';
import { calibrationSchema, frapSettings, linkScopeSchema } from '../../document/schema';
import { describeIssue, orderedNumber } from '../../document/stored-values';
import { fitOptionsShape, WEIGHTINGS } from '../../fit/job';
import { modelSpecSchema } from '../../fit/model/model-spec';
import { COLUMN_ROLES, TIME_UNITS, timeUnitOf, type TimeUnit } from '../../formats/table/layout';
import { sampleSchema } from '../../techniques/fcs/quantities/calibration';
import { twoColourSchema } from '../../techniques/fcs/quantities/two-colour';

const bound = (infinity: number) => z.preprocess((value) => (value === null ? infinity : value), orderedNumber);
const rate = z.number().min(0);

const parameterSchema = z.strictObject({
  value: z.number().nullish(),
  fixed: z.boolean().optional(),
  global: z.boolean().optional(),
  min: bound(-Infinity).optional(),
  max: bound(Infinity).optional(),
});

/** What can be said of all curves, or of one. */
const howToFit = {
  model: z.union([z.lazy(modelSpecSchema), z.strictObject({ file: z.string() })]).optional(),
  range: z.tuple([bound(-Infinity), bound(Infinity)]).nullish(),
  period: z.number().positive().optional(),
  weights: z.enum(WEIGHTINGS).optional(),
  parameters: z.record(z.string(), parameterSchema).optional(),
  background: z.union([rate, z.array(rate).min(1).max(2), z.record(z.string(), rate)]).optional(),
};

const curveSchema = z.strictObject({
  file: z.string(),
  index: z.int().min(0).optional(),
  average: z.boolean().optional(),
  leaveOut: z.union([z.array(z.int().min(0)), z.literal('flagged')]).optional(),
  duration: z.number().positive().optional(),
  countRates: z.array(z.number().positive()).min(1).max(2).optional(),
  stacked: z.boolean().optional(),
  /** Makes r(t) of this decay, as VV, and the others. */
  anisotropy: z
    .strictObject({
      vh: z.string(),
      hv: z.string().optional(),
      hh: z.string().optional(),
      g: z.number().positive().optional(),
    })
    .optional(),
  frap: frapSettings.partial().optional(),
  rebin: z.int().min(1).optional(),
  irf: z.string().optional(),
  irfIndex: z.int().min(0).optional(),
  referenceLifetime: z.number().positive().optional(),
  step: z.number().positive().optional(),
  group: z.string().optional(),
  blank: z.string().optional(),
  xUnit: z
    .preprocess((unit) => timeUnitOf(String(unit)) ?? unit, z.enum(Object.keys(TIME_UNITS) as TimeUnit[]))
    .optional(),
  baseline: z.literal([0, 1]).optional(),
  columns: z.array(z.enum(COLUMN_ROLES)).optional(),
  ...howToFit,
});

export const recipeSchema = z.strictObject({
  version: z.literal(1, 'it was written by a newer Tauscope').optional(),
  ...howToFit,
  ...fitOptionsShape,
  linkBy: linkScopeSchema.optional(),
  sample: sampleSchema.optional(),
  twoColour: twoColourSchema.optional(),
});

const jobSchema = recipeSchema.extend({
  curves: z.array(curveSchema).min(1),
  blank: z.string().optional(),
  calibration: z.union([calibrationSchema, z.array(calibrationSchema)]).optional(),
});

export type JobFile = z.output<typeof jobSchema>;
export type JobCurve = z.output<typeof curveSchema>;

export function parseJob(json: unknown): JobFile {
  const parsed = jobSchema.safeParse(json);
  if (!parsed.success) throw new InputError(`This is not a valid job (${describeIssue(parsed.error)}).`);
  return parsed.data;
}
