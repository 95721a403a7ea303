import type { Range } from '../../data/curve';
import { InputError } from '../../data/errors';
import { clamp } from '../../numerics/summary';
import type { FitRequest } from '../job';
import { prepare } from '../prepare';
import { solve } from '../search/solve';
import { bestSpreads, textbookSpread, type Spread } from './intervals';
import type { Solution, SolvedCurve } from './solution';

/** What a closer look says of one parameter. */
export interface ParameterView {
  name: string;
  value: number;
  log: boolean;
  /** An end that the data do not limit is the parameter's bound. */
  interval: Range;
  /** For a profile: Δχ², scaled so that `Exploration.threshold` marks 95%. */
  profile?: { x: number[]; y: number[] };
  samples?: Float64Array;
}

export interface Exploration {
  parameters: ParameterView[];
  threshold?: number;
  description: string;
}

/** One fitted curve, set up for a closer look at its errors. */
export class Examined {
  readonly solution: Solution;
  readonly curve: SolvedCurve;
  readonly spread: Spread;

  /** `held` parameters stay at their values: those that the curve shares with others. */
  constructor(request: FitRequest, held: string[]) {
    const parameters = { ...request.parameters };
    for (const name of held) parameters[name] = { ...parameters[name], fixed: true };
    this.solution = solve([prepare({ ...request, parameters })], { search: 'local' });
    [this.curve] = this.solution.curves;
    if (this.curve.unknowns.length === 0) throw new InputError('This curve has no free parameter of its own.');
    this.spread = bestSpreads(this.solution)?.[0] ?? textbookSpread(this.solution, this.curve);
  }

  /** In the solver's coordinates, as is `centre`. */
  error(j: number): number {
    return Math.sqrt(this.spread.matrix[j][j] * this.spread.scale);
  }

  centre(j: number): number {
    return this.coordinate(j, this.solution.descent.values[j]);
  }

  /** How many times wider the parameter truly scatters than a rise of χ² by 1 suggests. */
  stretch(j: number): number {
    const ratio = this.error(j) / Math.sqrt(this.curve.inverse.matrix[j][j]);
    const usual = Math.sqrt(textbookSpread(this.solution, this.curve).scale);
    // At a bound, or without a pull on the curve, the linear errors say nothing about the noise.
    return this.curve.inverse.determined[j] && ratio > 0.3 * usual && ratio < 30 * usual ? ratio : usual;
  }

  coordinate(j: number, value: number): number {
    return this.curve.unknowns[j].log ? Math.log(value) : value;
  }

  valueAt(j: number, coordinate: number): number {
    const { min, max, log } = this.curve.unknowns[j];
    return clamp(log ? Math.exp(coordinate) : coordinate, min, max);
  }

  view(j: number, rest: Pick<ParameterView, 'interval' | 'profile' | 'samples'>): ParameterView {
    const { name } = this.curve.block.curve.model.parameters[this.curve.block.free[j]];
    return { name, value: this.solution.descent.values[j], log: this.curve.unknowns[j].log, ...rest };
  }
}
