import * as z from 'zod';
import { numberArray } from '../../../document/stored-values';
import { SPC_LAYOUTS, type SpcLayout } from '../../../formats/photons/open-photons';

const span = z.tuple([z.number(), z.number()]);
const detector = z.int().min(0).max(255);
const isUnique = (items: { name: string }[]): boolean => new Set(items.map(({ name }) => name)).size === items.length;

export const photonSettingsSchema = z.strictObject({
  channels: z
    .array(z.strictObject({ name: z.string().min(1), detectors: z.array(detector).min(1), gate: span.nullable() }))
    .refine(isUnique, 'two channels have the same name'),
  pairs: z.array(z.tuple([z.int().min(0), z.int().min(0)])).nullable(),
  segments: z.int().min(1).max(100),
  lagsPerOctave: z.literal([8, 16]),
  cuts: z.array(span),
  correctsBleaching: z.boolean(),
  removesAfterpulsing: z.boolean(),
  species: z
    .array(
      z.strictObject({
        name: z.string().min(1),
        lifetime: z.number().positive().nullable(),
        patterns: z.record(z.string(), numberArray),
      }),
    )
    .refine(isUnique, 'two species have the same name'),
  fineLags: z.boolean(),
  /** Each detector's arrival times become a decay. */
  decays: z.boolean(),
  // What a Becker & Hickl file leaves open.
  tick: z.number().positive().optional(),
  microBin: z.number().positive().optional(),
  layout: z.enum(Object.keys(SPC_LAYOUTS) as SpcLayout[]).optional(),
});

export const photonSummarySchema = z.strictObject({
  duration: z.number(),
  traceStep: z.number().positive(),
  detectors: z.array(
    z.strictObject({ channel: detector, photons: z.int(), trace: numberArray, arrivals: numberArray }),
  ),
  tick: z.number().positive(),
  hasMicroTimes: z.boolean(),
  microBin: z.number().positive().nullable(),
  laserPeriod: z.number().positive().nullable(),
  donors: z.array(detector).optional(),
  acceptors: z.array(detector).optional(),
  /** Where the donor's and the acceptor's laser are on. */
  windows: z.tuple([span, span]).optional(),
});

export type PhotonSettings = z.infer<typeof photonSettingsSchema>;
export type PhotonSummary = z.infer<typeof photonSummarySchema>;
