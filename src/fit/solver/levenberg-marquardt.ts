import { clamp } from '../../numerics/summary';
import type { Descent, DescentOptions, Stop } from './descent';
import type { LinearSystem } from './linear-system';

const FIRST_DAMPING = 1e-3;
/** So small that the step is the Gauss-Newton one. */
const NO_DAMPING = 1e-24;
/** A scale changes by at most e to this power in a step; further, and it can land where the curve no longer feels it. */
const LONGEST_LOG_STEP = 2;
/** For the same reason, any other nonlinear unknown moves by at most this multiple of its value. */
const LONGEST_RELATIVE_STEP = 2;
/** Along a flat valley each step gains a little for ever. This many steps must gain this many times the tolerance. */
const CRAWL_STEPS = 30;
const CRAWL_GAIN = 1000;
const MOST_BOUND_PASSES = 3;

/** Damped steps that respect the bounds. */
class Stepper {
  readonly step: Float64Array;
  /** Whether the last step had to be cut short. */
  strayed = false;
  private readonly scales: Float64Array;
  private readonly damping: Float64Array;
  private readonly pinned: Uint8Array;

  constructor(
    private readonly system: LinearSystem,
    private readonly held?: Uint8Array,
  ) {
    const count = system.gradient.length;
    this.step = new Float64Array(count);
    this.scales = new Float64Array(count);
    this.damping = new Float64Array(count);
    this.pinned = new Uint8Array(count);
  }

  /** Each unknown is scaled by the longest that its column has been (Moré 1978), so that units do not matter. */
  rescale(): void {
    const { scales } = this;
    for (let j = 0; j < scales.length; j++) scales[j] = Math.max(scales[j], Math.sqrt(this.system.columnSquares[j]));
  }

  /** Fills `step` and `trial`, and returns the fall in χ² that the linear model expects. */
  propose(values: Float64Array, lambda: number, trial: Float64Array, reach = LONGEST_RELATIVE_STEP): number {
    const { system, step, pinned } = this;
    const { unknowns } = system.problem;
    const root = Math.sqrt(lambda);
    for (let j = 0; j < step.length; j++) {
      // An unknown rests on its bound only while the gradient presses it there, so it can leave again.
      const pressed = system.gradient[j] > 0 ? values[j] >= unknowns[j].max : values[j] <= unknowns[j].min;
      pinned[j] = pressed || this.held?.[j] ? 1 : 0;
      step[j] = 0;
      trial[j] = values[j];
      this.damping[j] = root * this.scales[j] || 1;
    }
    this.strayed = false;
    for (let pass = 0; pass < MOST_BOUND_PASSES; pass++) {
      system.solve(this.damping, pinned, step);
      if (!this.pinStrays(values, trial, reach)) break;
      this.strayed = true;
    }
    return system.predictedFall(step);
  }

  /** Stops each unknown at the bound it would cross, so that the others can be solved for again. */
  private pinStrays(values: Float64Array, trial: Float64Array, reach: number): boolean {
    const { step, pinned } = this;
    let strayed = false;
    for (let j = 0; j < step.length; j++) {
      if (pinned[j]) continue;
      const { min, max, log, linear } = this.system.problem.unknowns[j];
      const longest = log ? LONGEST_LOG_STEP : (!linear && reach * Math.abs(values[j])) || Infinity;
      const limited = clamp(step[j], -longest, longest);
      const wanted = log ? values[j] * Math.exp(limited) : values[j] + limited;
      trial[j] = clamp(wanted, min, max);
      if (trial[j] === wanted && limited === step[j]) continue;
      step[j] = log ? Math.log(trial[j] / values[j]) : trial[j] - values[j];
      pinned[j] = 1;
      strayed = true;
    }
    return strayed;
  }
}

/** Bounded Levenberg-Marquardt with Nielsen's damping rule. Only steps that lower χ² are taken. */
export function levenbergMarquardt(system: LinearSystem, start: Float64Array, options: DescentOptions): Descent {
  let values = new Float64Array(start);
  let trial = new Float64Array(start.length);
  let chiSquare = system.evaluate(values);
  let iterations = 0;
  const finish = (stop: Stop): Descent => ({ values, chiSquare, stop, iterations });
  if (!Number.isFinite(chiSquare)) return finish('not finite');

  const stepper = new Stepper(system, options.held);
  system.linearise(values);
  stepper.rescale();
  let lambda = FIRST_DAMPING;
  let growth = 2;
  let earlierChiSquare = Infinity;

  while (iterations < options.maxIterations) {
    iterations++;
    const negligible = Math.max(options.tolerance * chiSquare, system.problem.roundingNoise);
    if (iterations % CRAWL_STEPS === 0) {
      if (earlierChiSquare - chiSquare <= CRAWL_GAIN * negligible) return finish('converged');
      earlierChiSquare = chiSquare;
    }
    let expected = stepper.propose(values, lambda, trial);
    // A value near 0 would never get away in steps relative to itself.
    if (stepper.strayed && expected <= negligible) expected = stepper.propose(values, lambda, trial, Infinity);
    if (Math.abs(expected) <= negligible || lambda === Infinity) {
      // A small gain may only mean heavy damping. It counts once a bolder step has failed or promises no more.
      const bolderFailed = growth > 2 || lambda <= NO_DAMPING;
      if (bolderFailed || Math.abs(stepper.propose(values, NO_DAMPING, trial, Infinity)) <= negligible)
        return finish('converged');
      lambda /= 10;
      continue;
    }

    const reached = expected > 0 ? system.evaluate(trial) : NaN;
    if (reached < chiSquare) {
      lambda *= Math.max(0.1, 1 - ((2 * (chiSquare - reached)) / expected - 1) ** 3);
      lambda = Math.max(lambda, NO_DAMPING);
      growth = 2;
      [values, trial, chiSquare] = [trial, values, reached];
      system.linearise(values);
      stepper.rescale();
    } else {
      lambda *= growth;
      growth *= 2;
    }
  }
  return finish('iteration limit');
}
