import * as z from 'zod';
import { numberArray } from './stored-values';

const span = z.tuple([z.number(), z.number()]);
export const detectorSchema = z.int().min(0).max(255);

/** What a session keeps of a photon file's survey. */
export const photonSummarySchema = z.strictObject({
  /** Where the measurement starts on the file's clock, if not at 0. */
  startTick: z.int().min(0).optional(),
  duration: z.number(),
  traceStep: z.number().positive(),
  detectors: z.array(
    z.strictObject({ channel: detectorSchema, photons: z.int(), trace: numberArray, arrivals: numberArray }),
  ),
  tick: z.number().positive(),
  hasMicroTimes: z.boolean(),
  microBin: z.number().positive().nullable(),
  laserPeriod: z.number().positive().nullable(),
  donors: z.array(detectorSchema).optional(),
  acceptors: z.array(detectorSchema).optional(),
  /** Where the donor's and the acceptor's laser are on. */
  windows: z.tuple([span, span]).optional(),
  /** The windows are ticks of an alternation, although there are micro times. */
  windowsInTicks: z.boolean().optional(),
});

export type PhotonSummary = z.infer<typeof photonSummarySchema>;

/** Seconds on the file's clock, by which cuts are given. */
export const startTime = ({ startTick = 0, tick }: Pick<PhotonSummary, 'startTick' | 'tick'>): number =>
  startTick * tick;
