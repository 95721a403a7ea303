import * as z from 'zod';
import { detectorSchema } from '../../../document/photon-summary';
import { numberArray } from '../../../document/stored-values';
import { SPC_LAYOUTS, type SpcLayout } from '../../../formats/photons/spc-layouts';

const span = z.tuple([z.number(), z.number()]);
const isUnique = (items: { name: string }[]): boolean => new Set(items.map(({ name }) => name)).size === items.length;

export const photonSettingsSchema = z.strictObject({
  channels: z
    .array(
      z.strictObject({ name: z.string().min(1), detectors: z.array(detectorSchema).min(1), gate: span.nullable() }),
    )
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

export type PhotonSettings = z.infer<typeof photonSettingsSchema>;
