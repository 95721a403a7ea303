import * as z from 'zod';
import type { Curve } from '../data/curve';
import { messageOf } from '../data/errors';
import { curveKinds } from '../data/kinds';
import { fitOptionsShape, WEIGHTINGS } from '../fit/job';
import { modelSpecSchema } from '../fit/model/model-spec';
import { resolveModel } from '../fit/model/resolve-model';
import { STATUSES, type CurveResult } from '../fit/result';
import { calibrationShape, sampleSchema } from '../techniques/fcs/quantities/calibration';
import { twoColourSchema } from '../techniques/fcs/quantities/two-colour';
import { burstAnalysisSchema } from '../techniques/fret/bursts/burst-analysis';
import { phasorSchema } from '../techniques/lifetime/phasor/session-phasors';
import { rawDataSchema } from '../workflow/open/recording';
import { figureStyleSchema, LINES, MARKERS } from './figure-style';
import { LINK_SCOPES, type Entry, type Session, type Setup } from './session';
import { anyNumber, numberArray, orderedNumber } from './stored-values';

export const linkScopeSchema = z.enum(Object.keys(LINK_SCOPES) as Session['linkBy'][]);
export const calibrationSchema = z.strictObject({ curve: z.int().min(0), ...calibrationShape });

const range = z.tuple([orderedNumber, orderedNumber]);

const traces = z.array(z.strictObject({ time: numberArray, rate: numberArray }));

export const frapSettings = z.strictObject({
  spot: z.int().min(0),
  reference: z.int().min(0).nullable(),
  background: z.int().min(0).nullable(),
  discarded: z.int().min(0),
  normalisation: z.enum(['single', 'double', 'full']),
});

const curve: z.ZodType<Curve> = z
  .strictObject({
    name: z.string(),
    kind: z.lazy(() => z.enum(curveKinds())),
    x: numberArray,
    y: numberArray,
    sigma: numberArray.nullable(),
    correlation: z.enum(['auto', 'cross']).nullable(),
    channels: z.array(z.string()),
    countRates: z.array(z.number()),
    traces,
    duration: z.number().nullable(),
    run: z.string().nullable(),
    series: z.string().nullable(),
    repeats: z.array(z.strictObject({ name: z.string(), y: numberArray, countRates: z.array(z.number()), traces })),
    autos: z.array(numberArray),
    untimed: z.literal(true).optional(),
    frap: z
      .strictObject({
        time: numberArray,
        regions: z.array(z.strictObject({ name: z.string(), values: numberArray })),
        settings: frapSettings,
      })
      .optional(),
    truth: z.record(z.string(), z.number()).optional(),
  })
  .refine(
    ({ x, y, sigma, repeats, autos, traces }) =>
      x.length > 0 &&
      [y, sigma ?? x, ...repeats.map((run) => run.y), ...autos].every(({ length }) => length === x.length) &&
      traces.every(({ time, rate }) => time.length === rate.length),
    'its columns differ in length',
  );

const parameterSetting = z.strictObject({
  value: orderedNumber.nullable().optional(),
  fixed: z.boolean().optional(),
  global: z.boolean().optional(),
  min: orderedNumber.optional(),
  max: orderedNumber.optional(),
});

const buildableModel = z.lazy(modelSpecSchema).superRefine((spec, context) => {
  try {
    resolveModel(spec);
  } catch (error) {
    context.addIssue(messageOf(error));
  }
});

const setup: z.ZodType<Setup> = z.strictObject({
  model: buildableModel,
  range: range.nullable(),
  weights: z.enum(WEIGHTINGS),
  parameters: z.record(z.string(), parameterSetting),
  background: z.record(z.string(), z.number()).optional(),
  leftOut: z.array(z.int().min(0)).optional(),
  group: z.string().optional(),
  countRates: z.array(z.number().positive()).optional(),
  duration: z.number().positive().optional(),
  step: z.number().positive().optional(),
  response: z
    .strictObject({
      name: z.string(),
      counts: numberArray,
      step: z.number().positive().nullable(),
      lifetime: z.number().positive().optional(),
    })
    .optional(),
  period: z.number().positive().optional(),
  rebin: z.int().min(1).optional(),
  frap: frapSettings.partial().optional(),
});

const estimates = z.record(
  z.string(),
  z.strictObject({
    value: anyNumber,
    stderr: anyNumber.nullable(),
    interval: z.tuple([anyNumber, anyNumber]).nullable(),
  }),
);

const result: z.ZodType<CurveResult> = z.strictObject({
  name: z.string(),
  status: z.enum(STATUSES),
  reason: z.string(),
  points: z.int(),
  chiSquare: anyNumber,
  reducedChiSquare: anyNumber,
  weights: z.enum(WEIGHTINGS),
  parameters: estimates,
  intervalMethod: z.string(),
  derived: estimates,
  correlations: z.array(anyNumber),
  quality: z.strictObject({ signalToNoise: anyNumber, normalisedResidual: anyNumber }).nullable(),
  notes: z.array(z.string()),
});

const origin = z.strictObject({ file: z.string(), format: z.string(), checksum: z.string() });

const fitTable = z
  .strictObject({
    names: z.array(z.string()),
    measurements: z.array(z.string()),
    columns: z.array(z.strictObject({ name: z.string(), unit: z.string(), values: numberArray })),
  })
  .refine(
    ({ names, measurements, columns }) =>
      [measurements, ...columns.map(({ values }) => values)].every(({ length }) => length === names.length),
    'its columns differ in length',
  );

const entry: z.ZodType<Entry> = z
  .strictObject({
    id: z.int(),
    curve,
    origin,
    recording: z.int().optional(),
    name: z.string(),
    condition: z.string(),
    note: z.string(),
    marker: z.enum(MARKERS),
    line: z.enum(LINES),
    color: z.string().regex(/^#[0-9a-f]{6}$/i),
    visible: z.boolean(),
    included: z.boolean(),
    locked: z.boolean(),
    setup,
    result: result.nullable(),
    stale: z.boolean(),
  })
  .refine(
    ({ curve: { repeats }, setup: { leftOut = [] } }) =>
      repeats.length === 0 || repeats.some((_, i) => !leftOut.includes(i)),
    'every run is left out',
  );

export const sessionSchema: z.ZodType<Session> = z
  .strictObject({
    entries: z.array(entry),
    tables: z.array(
      z.strictObject({ id: z.int(), table: fitTable, origin, condition: z.string(), leftOut: z.array(z.int()) }),
    ),
    recordings: z.array(
      z.strictObject({ id: z.int(), origin, raw: rawDataSchema, bursts: burstAnalysisSchema.optional() }),
    ),
    nextId: z.int().positive(),
    templates: z.lazy(() => z.record(z.enum(curveKinds()), setup)),
    options: z.strictObject(fitOptionsShape),
    linkBy: linkScopeSchema,
    analysis: z.strictObject({
      calibrations: z.array(calibrationSchema),
      sample: sampleSchema,
      twoColour: twoColourSchema,
    }),
    phasor: phasorSchema,
    normalisation: z.union([z.enum(['none', 'N', 'G0']), z.number().positive()]),
    figure: figureStyleSchema,
    note: z.string(),
    live: z.boolean(),
  })
  .refine(
    ({ entries, nextId }) =>
      new Set(entries.map(({ id }) => id)).size === entries.length && entries.every(({ id }) => id < nextId),
    'its curves are not numbered uniquely',
  );
