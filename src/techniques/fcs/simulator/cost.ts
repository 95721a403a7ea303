import { boxOf, halfLine } from './box';
import { REACH_SQUARED } from './emit';
import { detectorCount, diffusionTime, emissionRate, type Experiment } from './experiment';
import { lightDrivenRate } from './fluorophores';

/** About how many photons an experiment gives at most, and how many steps it takes to within a small factor. */
export function costOf(experiment: Experiment): { photons: number; steps: number } {
  const { duration, dimensions, kappa, scan, darkStates } = experiment;
  const line = 1 + halfLine(experiment) / Math.sqrt(REACH_SQUARED);
  const jumpRate = darkStates.reduce((total, { relaxationTime }) => total + 0.5 / relaxationTime, 0);
  let photonRate = experiment.background * detectorCount(experiment);
  let steps = 0;
  for (const species of experiment.species) {
    const { N, D, subunits, secondState } = species;
    const { meanCount } = boxOf(experiment, species);
    const tauD = diffusionTime(experiment, Math.max(D, secondState?.D ?? 0));
    const emission = emissionRate(experiment, species);
    const proposals = 2 * REACH_SQUARED * N * subunits * (emission + lightDrivenRate(experiment));
    const beamVisits = scan ? ((10 * N) / scan.lineTime) * line : 0;
    const spread = scan ? Math.min(line, 1 + (2 * scan.lineTime) / tauD) : 1;
    const farSteps = ((dimensions === 2 ? 100 : 100 + 400 / kappa) * N * line) / tauD;
    const switches = secondState ? (2 * meanCount) / (1 / secondState.rateTo + 1 / secondState.rateBack) : 0;
    const jumps = N * subunits * Math.min(jumpRate, 10 * emission);
    photonRate += N * subunits * emission * 2 ** (-dimensions / 2);
    steps += 3 * meanCount + duration * (proposals * spread + beamVisits + farSteps + switches + jumps);
  }
  return { photons: photonRate * duration, steps };
}
