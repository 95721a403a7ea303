import * as z from 'zod';
import { CURVE_KINDS, type Curve } from '../data/curve';
import { messageOf } from '../data/errors';
import { fitOptionsShape, WEIGHTINGS } from '../fit/job';
import { STATUSES, type CurveResult } from '../fit/result';
import { modelSpecSchema, resolveModel } from '../models/model-spec';
import type { Entry, Session, Setup } from './session';
import { anyNumber, numberArray, orderedNumber } from './stored-values';

const range = z.tuple([orderedNumber, orderedNumber]);

const curve: z.ZodType<Curve> = z
  .strictObject({
    name: z.string(),
    kind: z.enum(CURVE_KINDS),
    x: numberArray,
    y: numberArray,
    sigma: numberArray.nullable(),
    correlation: z.enum(['auto', 'cross']).nullable(),
    channels: z.array(z.string()),
    countRates: z.array(z.number()),
    traces: z.array(z.strictObject({ time: numberArray, rate: numberArray })),
    duration: z.number().nullable(),
    run: z.string().nullable(),
    series: z.string().nullable(),
    repeats: z.array(numberArray),
    autos: z.array(numberArray),
  })
  .refine(
    ({ x, y, sigma, repeats, autos, traces }) =>
      x.length > 0 &&
      [y, sigma ?? x, ...repeats, ...autos].every(({ length }) => length === x.length) &&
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

const buildableModel = modelSpecSchema.superRefine((spec, context) => {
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
  notes: z.array(z.string()),
});

const entry: z.ZodType<Entry> = z.strictObject({
  id: z.int(),
  curve,
  origin: z.strictObject({ file: z.string(), format: z.string(), checksum: z.string() }),
  name: z.string(),
  color: z.string().regex(/^#[0-9a-f]{6}$/i),
  visible: z.boolean(),
  included: z.boolean(),
  setup,
  result: result.nullable(),
  stale: z.boolean(),
});

export const sessionSchema: z.ZodType<Session> = z
  .strictObject({
    entries: z.array(entry),
    nextId: z.int().positive(),
    templates: z.record(z.enum(CURVE_KINDS), setup),
    options: z.strictObject(fitOptionsShape),
    live: z.boolean(),
  })
  .refine(
    ({ entries, nextId }) =>
      new Set(entries.map(({ id }) => id)).size === entries.length && entries.every(({ id }) => id < nextId),
    'its curves are not numbered uniquely',
  );
