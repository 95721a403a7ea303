import { pairedNormals, waitingTime, type Random } from '../../../numerics/random';
import { boxOf, halfLine } from './box';
import { diffusionTime, emissionRate, type Experiment, type Scan, type Species } from './experiment';
import { Fluorophores, lightDrivenRate } from './fluorophores';

/** Takes each photon, in no order. `E` is that of the particle's state at the time. */
export type PhotonSink = (time: number, species: Species, E: number) => void;

/** The squared distance in waists beyond which the focus counts as dark: e⁻⁹ of its centre. */
export const REACH_SQUARED = 4.5;

/** The pixel that the beam is on; at or past `pixels` during the fly-back. */
export const pixelAt = ({ lineTime, dwellTime }: Scan, time: number): number =>
  Math.floor((time - Math.floor(time / lineTime) * lineTime) / dwellTime);

/** Seconds until the beam is on a pixel within `reach` of `place`, both in pixels. At most one line. */
function waitForBeam({ pixels, lineTime, dwellTime }: Scan, time: number, place: number, reach: number): number {
  const first = Math.max(0, Math.ceil(place - reach));
  const last = Math.min(pixels - 1, Math.floor(place + reach));
  if (first > last) return lineTime;
  const phase = time - Math.floor(time / lineTime) * lineTime;
  return Math.max(0, first * dwellTime - phase + (phase < (last + 1) * dwellTime ? 0 : lineTime));
}

const wrap = (value: number, half: number): number =>
  Math.abs(value) > half ? value - 2 * half * Math.round(value / (2 * half)) : value;

/**
 * Gives the function that follows one particle from its appearance to its end. There is no time grid: events are
 * proposed at the rate of the focus's centre, the particle takes an exact Brownian step to each, and the event
 * happens with the probability of the light there (thinning).
 */
function particleFollower(experiment: Experiment, species: Species, random: Random, sink: PhotonSink) {
  const { scan, waist, kappa } = experiment;
  const { subunits, secondState } = species;
  const { halfX, halfY, halfZ } = boxOf(experiment, species);
  const states = [
    { D: species.D, E: species.E ?? 0, exit: secondState?.rateTo ?? 0 },
    { D: secondState?.D ?? species.D, E: secondState?.E ?? species.E ?? 0, exit: secondState?.rateBack ?? 1 },
  ].map((state) => ({ ...state, tauD: diffusionTime(experiment, state.D) }));
  const emission = emissionRate(experiment, species);
  const subunitRate = emission + lightDrivenRate(experiment);
  const rate = subunits * subunitRate;
  const fluorophores = new Fluorophores(experiment, subunits, random);
  const normal = pairedNormals(random);
  const lineEnd = halfLine(experiment);
  const pitch = scan ? scan.pixelSize / waist : 0;
  const kappaSquared = kappa * kappa;

  function meetLight(time: number, E: number): void {
    const subunit = random.below(subunits);
    if (!fluorophores.isBright(subunit, time)) return;
    const choice = random.uniform() * subunitRate;
    if (choice < emission) sink(time, species, E);
    else fluorophores.darken(subunit, time, choice - emission);
  }

  return (from: number, to: number): void => {
    let x = halfX * (2 * random.uniform() - 1);
    let y = halfY * (2 * random.uniform() - 1);
    let z = halfZ * (2 * random.uniform() - 1);
    let state = random.uniform() * (states[0].exit + states[1].exit) < states[0].exit ? 1 : 0;
    fluorophores.renew();
    for (let time = from; time < to; state ^= 1) {
      const { tauD, E, exit } = states[state];
      const until = Math.min(to, time + waitingTime(random, exit));
      const reach = scan ? Math.sqrt(REACH_SQUARED * (1 + (2 * scan.lineTime) / tauD)) / pitch : 0;
      while (time < until) {
        // Diffusion widens the squared waist by 2t/τD. The particle is left alone until that brings it within reach.
        const aside = Math.max(0, Math.abs(x) - lineEnd);
        const lateral = aside * aside + y * y;
        const slack = Math.max(
          (lateral + (z * z) / kappaSquared) / REACH_SQUARED - 1,
          (lateral + z * z) / REACH_SQUARED - Math.max(1, kappaSquared),
        );
        let step = (slack * tauD) / 2;
        if (scan && step < scan.lineTime) step = Math.max(step, waitForBeam(scan, time, (x + lineEnd) / pitch, reach));
        const proposes = step * rate < 1;
        if (proposes) step = waitingTime(random, rate);
        const next = Math.min(until, time + step);
        const spread = Math.sqrt((next - time) / (2 * tauD));
        time = next;
        x = wrap(x + spread * normal(), halfX);
        y = wrap(y + spread * normal(), halfY);
        if (halfZ > 0) z = wrap(z + spread * normal(), halfZ);
        if (!proposes || time === until) continue;
        const pixel = scan ? pixelAt(scan, time) : 0;
        if (scan && pixel >= scan.pixels) continue;
        const along = x + lineEnd - pixel * pitch;
        if (random.uniform() < Math.exp(-2 * (along * along + y * y + (z * z) / kappaSquared))) meetLight(time, E);
      }
    }
  };
}

/** Hands every photon of the particles to the sink. */
export function emitPhotons(experiment: Experiment, random: Random, sink: PhotonSink, report: (done: number) => void) {
  const { duration } = experiment;
  let reported = 0;
  experiment.species.forEach((species, i) => {
    const { meanCount, meanStay } = boxOf(experiment, species);
    const follow = particleFollower(experiment, species, random, sink);
    // One Poisson process: before time 0 it counts the particles that are there at the start, then the newcomers.
    const arrivalRate = meanCount / meanStay;
    let followed = 0;
    for (let at = waitingTime(random, arrivalRate) - meanStay; at < duration; at += waitingTime(random, arrivalRate)) {
      const from = Math.max(0, at);
      const to = Math.min(duration, from + waitingTime(random, 1 / meanStay));
      follow(from, to);
      followed += (to - from) / (meanCount * duration);
      const done = (i + Math.min(1, followed)) / experiment.species.length;
      if (done > reported + 0.01) report((reported = done));
    }
  });
}
