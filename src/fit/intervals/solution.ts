import { combine } from '../../numerics/least-squares';
import { packedMap } from '../../numerics/packed-map';
import type { Descent, DescentOptions } from '../solver/descent';
import type { LinearSystem } from '../solver/linear-system';
import { modelValues, type Block, type Problem, type Unknown } from '../solver/problem';
import { inverseNormalMatrix, type BlockCovariance, type Covariance } from './covariance';
import { noiseSourceOf } from './noise-source';

/** One curve at the minimum. The parts that only some fits need are worked out when first asked for. */
export class SolvedCurve {
  /** Of all parameters of the model. */
  readonly values: Float64Array;
  /** For each column. */
  readonly unknowns: Unknown[];
  readonly source;
  private linear?: { columns: Float64Array[]; residuals: Float64Array };

  constructor(
    readonly block: Block,
    problem: Problem,
    unknowns: Float64Array,
    readonly chiSquare: number,
    readonly inverse: BlockCovariance,
  ) {
    this.values = modelValues(block, unknowns);
    this.unknowns = packedMap(block.unknowns, (position) => problem.unknowns[position]);
    this.source = noiseSourceOf(block.curve);
  }

  /** The weighted Jacobian in the solver's coordinates, column by column, and the weighted residuals. */
  get linearised(): { columns: Float64Array[]; residuals: Float64Array } {
    if (!this.linear) {
      const { free, objective, curve } = this.block;
      const rows = objective.rows(this.values);
      const column = (j: number, chain = 1): Float64Array => {
        const values = new Float64Array(curve.rows.length);
        for (let i = 0; i < values.length; i++) values[i] = chain * rows[i * (free.length + 1) + j];
        return values;
      };
      const columns = free.map((index, j) => column(j, this.unknowns[j].log ? this.values[index] : 1));
      this.linear = { columns, residuals: column(free.length) };
    }
    return this.linear;
  }

  /** How each of the curve's unknowns moves with each of its weighted residuals. */
  get influences(): Float64Array[] {
    return this.inverse.matrix.map((row) => combine(this.linearised.columns, Float64Array.from(row)));
  }
}

/** A problem at its minimum. */
export interface Solution {
  system: LinearSystem;
  descent: Descent;
  options: DescentOptions;
  covariance: Covariance;
  curves: SolvedCurve[];
  /** It was reached by one descent from the given values, with no search. */
  isLocal: boolean;
}

export function solutionAt(system: LinearSystem, descent: Descent, options: DescentOptions, isLocal = false): Solution {
  system.settleAt(descent.values);
  const covariance = inverseNormalMatrix(system);
  const curves = packedMap(
    system.states,
    ({ block, chiSquare }, b) =>
      new SolvedCurve(block, system.problem, descent.values, chiSquare, covariance.blocks[b]),
  );
  return { system, descent, options, covariance, curves, isLocal };
}
