import { waitingTime, type Random } from '../../../numerics/random';
import type { Experiment } from './experiment';

/** After this many relaxation times a state has forgotten its past, to 6 digits. */
const MEMORY = 14;

const ratesOf = ({ darkStates }: Experiment) =>
  darkStates.map((state) => ({
    ...state,
    entry: state.fraction / state.relaxationTime,
    exit: (1 - state.fraction) / state.relaxationTime,
  }));

/** How often light sends one bright subunit into a dark state or bleaches it, at the centre of the focus. */
export const lightDrivenRate = (experiment: Experiment): number =>
  ratesOf(experiment).reduce((total, state) => total + (state.lightDriven ? state.entry : 0), experiment.bleachingRate);

/**
 * The subunits of one particle, each with independent dark states, by the Gillespie method.
 * A subunit's jumps are only worked out when light meets it, as nothing else depends on them.
 */
export class Fluorophores {
  private readonly states;
  private readonly bleached: Uint8Array;
  private readonly dark: Uint8Array;
  private readonly nextJump: Float64Array;
  private readonly random: Random;

  constructor(experiment: Experiment, subunits: number, random: Random) {
    this.random = random;
    this.states = ratesOf(experiment);
    this.bleached = new Uint8Array(subunits);
    this.dark = new Uint8Array(subunits * this.states.length);
    this.nextJump = new Float64Array(this.dark.length);
  }

  /** For a particle that has not been in the light. */
  renew(): void {
    this.bleached.fill(0);
    this.dark.fill(0);
    this.nextJump.fill(-Infinity);
  }

  /** Times must not decrease from call to call. */
  isBright(subunit: number, time: number): boolean {
    if (this.bleached[subunit]) return false;
    const { states, dark, nextJump, random } = this;
    for (let k = 0, i = subunit * states.length; k < states.length; k++, i++) {
      const { lightDriven, fraction, relaxationTime, entry, exit } = states[k];
      if (lightDriven) {
        if (time < nextJump[i]) return false;
        continue;
      }
      if (time - nextJump[i] > MEMORY * relaxationTime) {
        dark[i] = random.uniform() < fraction ? 1 : 0;
        nextJump[i] = time + waitingTime(random, dark[i] ? exit : entry);
      }
      while (nextJump[i] < time) {
        dark[i] ^= 1;
        nextJump[i] += waitingTime(random, dark[i] ? exit : entry);
      }
      if (dark[i]) return false;
    }
    return true;
  }

  /** `choice`, uniform from 0 to the light-driven rate, picks the dark state or else bleaching. */
  darken(subunit: number, time: number, choice: number): void {
    let left = choice;
    for (const [k, { lightDriven, entry, exit }] of this.states.entries()) {
      if (lightDriven) left -= entry;
      if (left >= 0) continue;
      this.nextJump[subunit * this.states.length + k] = time + waitingTime(this.random, exit);
      return;
    }
    this.bleached[subunit] = 1;
  }
}
