import { InputError } from '../../data/errors';
import { clamp } from '../../numerics/summary';
import type { Descent, DescentOptions } from './descent';
import type { LinearSystem } from './linear-system';

/** These algorithms keep dense matrices or simplices. */
const MOST_UNKNOWNS = 100;
/** A start exactly on a bound would have no slope in the mapped coordinate. */
const INSET = 1e-3;

/** A smooth map from all numbers onto one unknown's allowed values, as in MINUIT. */
interface Mapping {
  start: number;
  valueAt(u: number): number;
  slopeAt(u: number): number;
}

/** `scale` is a change that the data can just tell. */
function mapping(value: number, min: number, max: number, scale: number): Mapping {
  if (Number.isFinite(max - min) && max - min < 1e4 * scale) {
    const half = (max - min) / 2;
    const step = Math.min(1, scale / half);
    return {
      start: Math.asin(clamp((value - min) / half - 1, INSET * step - 1, 1 - INSET * step)) / step,
      valueAt: (u) => min + half * (1 + Math.sin(u * step)),
      slopeAt: (u) => half * step * Math.cos(u * step),
    };
  }
  const [bound, side] = value - min < max - value ? [min, 1] : [max, -1];
  if (!(Math.abs(value - bound) < 1e4 * scale))
    return { start: 0, valueAt: (u) => value + scale * u, slopeAt: () => scale };
  return {
    start: Math.sqrt((Math.max(INSET, Math.abs(value - bound) / scale) + 1) ** 2 - 1),
    valueAt: (u) => bound + side * scale * (Math.hypot(u, 1) - 1),
    slopeAt: (u) => (side * scale * u) / Math.hypot(u, 1),
  };
}

/** The problem without bounds and with unknowns of like scale, which is what the textbook algorithms assume. */
export class FreeSpace {
  readonly start: number[];
  private readonly mappings: Mapping[];

  constructor(
    readonly system: LinearSystem,
    values: Float64Array,
  ) {
    const chiSquare = system.evaluate(values);
    system.linearise(values);
    this.mappings = system.problem.unknowns.map(({ min, max, log }, j) => {
      const felt = Math.sqrt(chiSquare / system.problem.degreesOfFreedom / system.columnSquares[j]);
      if (log) return mapping(Math.log(values[j]), Math.log(min), Math.log(max), Math.min(0.5, felt || 0.5));
      return mapping(values[j], min, max, felt > 0 && felt < Infinity ? felt : Math.abs(values[j]) || 1);
    });
    this.start = this.mappings.map(({ start }) => start);
  }

  valuesAt(point: number[]): Float64Array {
    return Float64Array.from(this.system.problem.unknowns, ({ min, max, log }, j) => {
      const mapped = this.mappings[j].valueAt(point[j]);
      return clamp(log ? Math.exp(mapped) : mapped, min, max);
    });
  }

  chiSquare = (point: number[]): number => {
    const chiSquare = this.system.evaluate(this.valuesAt(point));
    return Number.isNaN(chiSquare) ? Infinity : chiSquare;
  };

  gradient(point: number[]): number[] {
    const values = this.valuesAt(point);
    this.system.settleAt(values);
    return this.mappings.map(({ slopeAt }, j) => -2 * this.system.gradient[j] * slopeAt(point[j]));
  }
}

export interface Visit {
  point: number[];
  chiSquare: number;
}

/** Yields its best point after each step, and returns when it has nothing more to try. */
export type Minimiser = (space: FreeSpace, negligible: number) => Generator<Visit>;

/** Runs a minimiser, and starts it afresh from its result, with new scales, until that gains nothing. */
export function descendWith(minimiser: Minimiser) {
  return (system: LinearSystem, start: Float64Array, { tolerance, maxIterations }: DescentOptions): Descent => {
    if (start.length > MOST_UNKNOWNS) {
      throw new InputError(
        `This algorithm takes at most ${MOST_UNKNOWNS} free parameters. Choose Levenberg-Marquardt.`,
      );
    }
    const best: Descent = {
      values: start.slice(),
      chiSquare: system.evaluate(start),
      stop: 'converged',
      iterations: 0,
    };
    if (!Number.isFinite(best.chiSquare)) return { ...best, stop: 'not finite' };
    for (
      let gain = start.length > 0 ? Infinity : 0;
      gain > Math.max(tolerance * best.chiSquare, system.problem.roundingNoise);
    ) {
      const before = best.chiSquare;
      const space = new FreeSpace(system, best.values);
      for (const { point, chiSquare } of minimiser(space, 0.01 * tolerance * before)) {
        if (chiSquare < best.chiSquare) Object.assign(best, { values: space.valuesAt(point), chiSquare });
        if (++best.iterations >= maxIterations) return { ...best, stop: 'iteration limit' };
      }
      gain = before - best.chiSquare;
    }
    return best;
  };
}

export const moved = (point: number[], direction: number[], length: number): number[] =>
  point.map((value, j) => value + length * direction[j]);

export const inner = (a: number[], b: number[]): number => a.reduce((total, value, j) => total + value * b[j], 0);
