import * as z from 'zod';
import type { Curve } from '../data/curve';
import { messageOf } from '../data/errors';
import { curveKinds } from '../data/kinds';
import { supplied } from '../data/supplied';
import { fitOptionsShape, WEIGHTINGS } from '../fit/job';
import { modelSpecSchema } from '../fit/model/model-spec';
import { resolveModel } from '../fit/model/resolve-model';
import { STATUSES, type CurveResult } from '../fit/result';
import { figureStyleSchema, LINES, MARKERS } from './figure-style';
import { recordingTypes } from './recording-types';
import { emptySession, LINK_SCOPES, type Entry, type Session, type Setup } from './session';
import { fieldsOf } from './stored-fields';
import { anyNumber, numberArray, orderedNumber } from './stored-values';

export const linkScopeSchema = z.enum(Object.keys(LINK_SCOPES) as Session['linkBy'][]);
const range = z.tuple([orderedNumber, orderedNumber]);

const traces = z.array(z.strictObject({ time: numberArray, rate: numberArray }));

const curveSchema = (): z.ZodType<Curve> =>
  z
    .strictObject({
      name: z.string(),
      kind: z.enum(curveKinds()),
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
      truth: z.record(z.string(), z.number()).optional(),
      ...fieldsOf('curve'),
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

const buildableModel = () =>
  modelSpecSchema().superRefine((spec, context) => {
    try {
      resolveModel(spec);
    } catch (error) {
      context.addIssue(messageOf(error));
    }
  });

const setupSchema = (): z.ZodType<Setup> =>
  z.strictObject({
    model: buildableModel(),
    range: range.nullable(),
    weights: z.enum(WEIGHTINGS),
    parameters: z.record(z.string(), parameterSetting),

    leftOut: z.array(z.int().min(0)).optional(),
    group: z.string().optional(),
    countRates: z.array(z.number().positive()).optional(),
    duration: z.number().positive().optional(),
    step: z.number().positive().optional(),

    rebin: z.int().min(1).optional(),
    ...fieldsOf('setup'),
  });

const estimates = z.record(
  z.string(),
  z.strictObject({
    value: anyNumber,
    stderr: anyNumber.nullable(),
    interval: z.tuple([anyNumber, anyNumber]).nullable(),
  }),
);

const note = z.strictObject({
  id: z.string(),
  severity: z.enum(['doubt', 'failure']),
  text: z.string(),
  remedy: z
    .strictObject({
      label: z.string(),
      setup: z.strictObject({ range: range.nullish(), weights: z.enum(WEIGHTINGS).optional() }).optional(),
      options: z.strictObject(fitOptionsShape).optional(),
    })
    .optional(),
});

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
  verdict: z.array(note).optional(),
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

const entrySchema = (): z.ZodType<Entry> =>
  z
    .strictObject({
      id: z.int(),
      curve: curveSchema(),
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
      setup: setupSchema(),
      result: result.nullable(),
      stale: z.boolean(),
    })
    .refine(
      ({ curve: { repeats }, setup: { leftOut = [] } }) =>
        repeats.length === 0 || repeats.some((_, i) => !leftOut.includes(i)),
      'every run is left out',
    );

function rawSchema(): z.ZodType {
  const [first, ...others] = recordingTypes().map(([type, { settings, summary }]) =>
    z.strictObject({ type: z.literal(type), settings, summary }),
  );
  return first ? z.discriminatedUnion('type', [first, ...others]) : z.never();
}

/** A session that was saved before a technique came has no template for its kinds. */
function templatesSchema(): z.ZodType {
  const setup = setupSchema();
  return z.strictObject(
    Object.fromEntries(Object.entries(emptySession().templates).map(([kind, first]) => [kind, setup.default(first)])),
  );
}

export const sessionSchema = supplied(
  () =>
    z
      .strictObject({
        entries: z.array(entrySchema()),
        tables: z.array(
          z.strictObject({ id: z.int(), table: fitTable, origin, condition: z.string(), leftOut: z.array(z.int()) }),
        ),
        recordings: z.array(z.strictObject({ id: z.int(), origin, raw: rawSchema(), ...fieldsOf('recording') })),
        nextId: z.int().positive(),
        templates: templatesSchema(),
        options: z.strictObject(fitOptionsShape),
        linkBy: linkScopeSchema,
        normalisation: z.literal('none'),
        figure: figureStyleSchema,
        note: z.string(),
        live: z.boolean(),
        ...fieldsOf('session'),
      })
      .refine(
        ({ entries, nextId }) =>
          new Set(entries.map(({ id }) => id)).size === entries.length && entries.every(({ id }) => id < nextId),
        'its curves are not numbered uniquely',
      ) as z.ZodType<unknown> as z.ZodType<Session>,
);
