import { diffusionTime, type Experiment, type Species } from './experiment';

/**
 * The periodic box of one species, in waists. It is open: particles appear and vanish at random, so that their
 * number is Poisson. They stay for some thousand diffusion times, too long for that to show in a correlation.
 */
export interface Box {
  halfX: number;
  halfY: number;
  /** 0 in two dimensions. */
  halfZ: number;
  meanCount: number;
  /** Seconds. */
  meanStay: number;
}

const LEAST_HALF_WIDTH = 12;
const STAY_PER_SQUARED_HALF_WIDTH = 7;

/** In waists, from the first pixel's centre to the middle of the line. */
export const halfLine = ({ scan, waist }: Experiment): number =>
  scan ? ((scan.pixels - 1) * scan.pixelSize) / (2 * waist) : 0;

export function boxOf(experiment: Experiment, { N, D, secondState }: Species): Box {
  const { dimensions, kappa, duration } = experiment;
  const times = [D, secondState?.D ?? D].map((value) => diffusionTime(experiment, value));
  // In a plane the correlation has a long tail, so the box is as wide as a particle wanders in the whole measurement.
  const halfY = Math.max(LEAST_HALF_WIDTH, dimensions === 2 ? Math.sqrt(duration / Math.min(...times)) : 0);
  const halfX = halfY + halfLine(experiment);
  const halfZ = dimensions === 2 ? 0 : Math.max(LEAST_HALF_WIDTH, 6 * kappa);
  const depth = dimensions === 2 ? 1 : (2 * halfZ) / (Math.sqrt(Math.PI) * kappa);
  return {
    halfX,
    halfY,
    halfZ,
    meanCount: (N * 4 * halfX * halfY * depth) / Math.PI,
    meanStay: STAY_PER_SQUARED_HALF_WIDTH * halfY ** 2 * Math.max(...times),
  };
}
