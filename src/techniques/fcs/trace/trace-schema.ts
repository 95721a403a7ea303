import * as z from 'zod';
import { numberArray } from '../../../document/stored-values';

export const traceSettingsSchema = z.strictObject({
  /** Seconds. Null while neither the file nor the user has said. */
  binTime: z.number().positive().nullable(),
  /** The bins [from, to) that are used, counted from 0; null for all. */
  bins: z
    .tuple([z.int().nonnegative(), z.int().nonnegative()])
    .refine(([from, to]) => from < to, 'expected a start before the end')
    .nullable(),
  segments: z.int().min(1).max(100),
  bleaching: z.boolean(),
});
export type TraceSettings = z.infer<typeof traceSettingsSchema>;

export const traceSummarySchema = z.strictObject({
  bins: z.int().min(1),
  /** The file gives its times, and the time a bin cannot be changed. */
  isTimed: z.boolean(),
  /** Each whole trace, coarsely and in the file's unit. */
  channels: z.array(z.strictObject({ name: z.string(), levels: numberArray })),
});
export type TraceSummary = z.infer<typeof traceSummarySchema>;
