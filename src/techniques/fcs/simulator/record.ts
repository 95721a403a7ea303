import type { PhotonChunk } from '../../../data/photons';
import { seededRandom, waitingTime } from '../../../numerics/random';
import { emitPhotons, pixelAt, type PhotonSink } from './emit';
import { detectorCount, hasAcceptor, lineCount, type Experiment, type Scan } from './experiment';

export const MICRO_BINS = 4096;
const CHANNELS = 4;
/** Where the first pulse lies in the laser period. The second comes half a period later. */
const PULSE_PHASE = 0.05;
const FWHM_PER_SIGMA = Math.sqrt(8 * Math.LN2);

export type RecordedPhotons = Pick<PhotonChunk, 'ticks' | 'channels'> & { microTimes: Uint16Array };

function unpack(packed: Float64Array): RecordedPhotons {
  const ticks = new Float64Array(packed.length);
  const channels = new Uint8Array(packed.length);
  const microTimes = new Uint16Array(packed.length);
  for (let i = 0; i < packed.length; i++) {
    ticks[i] = Math.floor(packed[i] / (MICRO_BINS * CHANNELS));
    const rest = packed[i] - ticks[i] * MICRO_BINS * CHANNELS;
    channels[i] = rest % CHANNELS;
    microTimes[i] = Math.floor(rest / CHANNELS);
  }
  return { ticks, channels, microTimes };
}

/** A measurement at one point. A tick is one laser period. */
export function recordPoint(experiment: Experiment, report: (done: number) => void = () => {}): RecordedPhotons {
  const { duration, laserPeriod, responseWidth, acceptorLifetime, pie, split, background } = experiment;
  const random = seededRandom(experiment.seed);
  const detectors = detectorCount(experiment);
  // Time and detector share one number, so that a plain sort orders the photons.
  let packed = new Float64Array(1024);
  let count = 0;
  function add(periods: number, channel: number): void {
    if (periods < 0 || periods * laserPeriod >= duration) return;
    if (count === packed.length) {
      const full = packed;
      packed = new Float64Array(2 * count);
      packed.set(full);
    }
    packed[count++] = Math.floor(periods * MICRO_BINS) * CHANNELS + channel;
  }

  const detect: PhotonSink = (time, species, E) => {
    const direct = pie && hasAcceptor(species) && random.uniform() < 0.5;
    const fromAcceptor = direct || random.uniform() < E;
    let delay = direct ? laserPeriod / 2 : species.lifetime * (1 - E) * waitingTime(random, 1);
    if (fromAcceptor) delay += acceptorLifetime * waitingTime(random, 1);
    delay += (responseWidth / FWHM_PER_SIGMA) * random.normal();
    const channel = (fromAcceptor ? 1 : 0) + (split && random.uniform() < 0.5 ? detectors / 2 : 0);
    add(Math.floor(time / laserPeriod) + PULSE_PHASE + delay / laserPeriod, channel);
  };
  emitPhotons(experiment, random, detect, report);

  const rate = background * detectors;
  for (let time = waitingTime(random, rate); time < duration; time += waitingTime(random, rate))
    add(time / laserPeriod, random.below(detectors));
  return unpack(packed.subarray(0, count).sort());
}

/** Counts, line after line, from one detector that sees every colour. */
export function recordScan(experiment: Experiment, scan: Scan, report: (done: number) => void = () => {}): Uint32Array {
  const random = seededRandom(experiment.seed);
  const lines = lineCount(experiment.duration, scan);
  const duration = lines * scan.lineTime;
  const counts = new Uint32Array(lines * scan.pixels);
  function add(time: number): void {
    const pixel = pixelAt(scan, time);
    if (pixel >= 0 && pixel < scan.pixels) counts[Math.floor(time / scan.lineTime) * scan.pixels + pixel]++;
  }
  emitPhotons({ ...experiment, scan, duration }, random, add, report);
  const { background } = experiment;
  for (let time = waitingTime(random, background); time < duration; time += waitingTime(random, background)) add(time);
  return counts;
}
