import * as z from 'zod';
import { InputError } from '../../../data/errors';
import { describeIssue } from '../../../document/stored-values';
import { writePtu } from '../../../formats/photons/write-ptu';
import { writeTiff } from '../../../formats/scans/write-tiff';
import type { Simulator } from '../../../workflow/simulate';
import { costOf } from './cost';
import { lineCount, type Experiment } from './experiment';
import { MICRO_BINS, recordPoint, recordScan } from './record';
import { truthOf } from './truth';

const MOST = { photons: 2e7, steps: 2e9, pixels: 2e7 };

const between = (min: number, max: number) => z.number().min(min).max(max);
const coefficient = between(1e-16, 1e-8);
const efficiency = between(0, 1).nullable().default(null);
const lifetime = between(1e-11, 1e-6);

export const secondStateSchema = z.strictObject({
  D: coefficient.default(1e-11),
  E: efficiency,
  rateTo: between(1e-3, 1e7).default(100),
  rateBack: between(1e-3, 1e7).default(100),
});

export const speciesSchema = z.strictObject({
  N: between(1e-4, 1e4).default(1),
  D: coefficient.default(1e-10),
  brightness: between(1, 1e7).default(1e5),
  subunits: z.int().min(1).max(100).default(1),
  lifetime: lifetime.default(4e-9),
  E: efficiency,
  secondState: secondStateSchema.nullable().default(null),
});

export const darkStateSchema = z.strictObject({
  fraction: between(0.001, 0.99).default(0.2),
  relaxationTime: between(1e-7, 10).default(3e-6),
  lightDriven: z.boolean().default(false),
});

export const scanSchema = z.strictObject({
  pixels: z.int().min(1).max(1024).default(32),
  pixelSize: between(1e-9, 1e-5).default(1e-7),
  dwellTime: between(1e-7, 0.1).default(1e-5),
  lineTime: between(1e-5, 1).default(1e-3),
});

export const MOST_SPECIES = 6;
export const MOST_DARK_STATES = 3;

export const simulationSchema = z.strictObject({
  name: z
    .string()
    .regex(/^[\p{L}\p{N} ,.+-]{0,60}$/u, 'expected at most 60 letters, digits, spaces or , . + -')
    .default(''),
  seed: z.int().min(0).max(0xffffffff).default(1),
  duration: between(1e-3, 3600).default(5),
  dimensions: z.literal([2, 3]).default(3),
  waist: between(2e-8, 5e-6).default(2.5e-7),
  kappa: between(1, 20).default(5),
  species: z.array(speciesSchema).min(1).max(MOST_SPECIES).prefault([{}]),
  darkStates: z.array(darkStateSchema).max(MOST_DARK_STATES).default([]),
  bleachingRate: between(0, 1e6).default(0),
  background: between(0, 1e7).default(0),
  scan: scanSchema.nullable().default(null),
  laserPeriod: between(1e-8, 1e-6).default(5e-8),
  responseWidth: between(0, 5e-9).default(2e-10),
  acceptorLifetime: lifetime.default(3e-9),
  pie: z.boolean().default(false),
  split: z.boolean().default(false),
});

export type Simulation = z.output<typeof simulationSchema>;
/** A simulation in which anything may be left to its default. */
export type SimulationSettings = z.input<typeof simulationSchema>;

function obstacleTo(experiment: Experiment): string | undefined {
  const { scan, duration } = experiment;
  if (scan) {
    const lines = lineCount(duration, scan);
    if (scan.pixels * scan.dwellTime > scan.lineTime * (1 + 1e-9))
      return 'The pixels of a line take longer than the line time.';
    if (lines < 2) return 'The duration is shorter than two lines.';
    if (lines * scan.pixels > MOST.pixels)
      return `The scan has more than the limit of ${MOST.pixels / 1e6} million pixels. Shorten the duration.`;
  }
  const { photons, steps } = costOf(experiment);
  if (photons > MOST.photons)
    return `This gives more than the limit of ${MOST.photons / 1e6} million photons. Lower the duration, N or the brightness.`;
  if (steps > MOST.steps)
    return `This takes ${(steps / MOST.steps).toFixed(1)} times the limit of steps. Lower the duration, N, D or the rates.`;
}

/** Fills in the defaults, and refuses what is invalid or would take more than a few minutes. */
export function parseSimulation(settings: unknown): Simulation {
  const parsed = simulationSchema.safeParse(settings);
  if (!parsed.success) throw new InputError(`This is not a valid simulation (${describeIssue(parsed.error)}).`);
  const obstacle = obstacleTo(parsed.data);
  if (obstacle) throw new InputError(obstacle);
  return parsed.data;
}

const simulatedFileName = ({ name, scan, seed }: Simulation): string =>
  `Simulated ${name || (scan ? 'line scan' : 'point')}, seed ${seed}.${scan ? 'tif' : 'ptu'}`;

/** The file that an instrument would have written: PTU for a point, TIFF for a line scan. */
export function simulateFile(
  settings: SimulationSettings,
  report?: (done: number) => void,
): { name: string; bytes: Uint8Array } {
  const simulation = parseSimulation(settings);
  const { scan, laserPeriod, duration } = simulation;
  const truth = truthOf(simulation);
  const bytes = scan
    ? writeTiff({ ...scan, columns: scan.pixels, counts: recordScan(simulation, scan, report), truth })
    : writePtu({
        ...recordPoint(simulation, report),
        laserPeriod,
        microBin: laserPeriod / MICRO_BINS,
        duration,
        truth,
      });
  return { name: simulatedFileName(simulation), bytes };
}

export const simulator: Simulator = {
  plan(settings, seed) {
    const given = parseSimulation(settings);
    const simulation = { ...given, seed: seed ?? given.seed };
    return {
      fileName: simulatedFileName(simulation),
      truth: truthOf(simulation),
      run: (report) => simulateFile(simulation, report),
    };
  },
};
