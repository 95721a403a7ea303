import { packedMap } from '../../numerics/packed-map';
import { scratch } from '../../numerics/slab';
import { absorbRow, backSubstitute, factorGram } from '../../numerics/triangular';
import { modelValues, type Block, type Problem } from './problem';

/** Below these pivot ratios QR takes over from the normal equations: a step needs four digits, an error bar seven. */
const PIVOT_FOR_STEPS = 1e-12;
const PIVOT_FOR_ERRORS = 1e-9;

interface BlockState {
  block: Block;
  /** Columns, the residual's included. */
  size: number;
  values: Float64Array;
  gram: Float64Array;
  /** The triangular factor of [J r] at the last linearisation, in the solver's coordinates. */
  factor: Float64Array;
  /** The same with the damping of the block's own unknowns rotated in. */
  damped: Float64Array;
  row: Float64Array;
  /** At the last linearisation. */
  /** Where it was last linearised, and where last evaluated. */
  chiSquare: number;
  evaluated: number;
}

/**
 * The linearised problem, in square-root form. Its normal matrix is arrow-shaped: a block for each curve, bordered by
 * the shared unknowns. Eliminating each block by itself makes the cost linear in the number of curves.
 */
export class LinearSystem {
  readonly states: BlockState[];
  /** Jᵀr: χ² falls in this direction. */
  readonly gradient: Float64Array;
  /** The squared length of each column of J. */
  readonly columnSquares: Float64Array;
  /** What is left for the shared unknowns once every block is eliminated. */
  readonly sharedFactor: Float64Array;
  private readonly sharedRow: Float64Array;
  /** Where the last linearisation was, if it is precise enough for error bars. */
  private linearisedAt?: Float64Array;

  constructor(readonly problem: Problem) {
    this.states = packedMap(problem.blocks, (block) => {
      const size = block.free.length + 1;
      const square = (): Float64Array => scratch(size * size);
      const values = new Float64Array(block.curve.start);
      const row = new Float64Array(size);
      return {
        block,
        size,
        values,
        gram: square(),
        factor: square(),
        damped: square(),
        row,
        chiSquare: NaN,
        evaluated: NaN,
      };
    });
    this.gradient = new Float64Array(problem.unknowns.length);
    this.columnSquares = new Float64Array(problem.unknowns.length);
    this.sharedFactor = new Float64Array((problem.sharedCount + 1) ** 2);
    this.sharedRow = new Float64Array(problem.sharedCount + 1);
  }

  /** χ² at `unknowns`. Leaves the last linearisation as it is. */
  evaluate(unknowns: Float64Array): number {
    let chiSquare = 0;
    for (const state of this.states) {
      state.evaluated = state.block.objective.gram(modelValues(state.block, unknowns, state.values), state.gram);
      chiSquare += state.evaluated;
    }
    return chiSquare;
  }

  /** Linearises at `unknowns`, which must be what was last evaluated. */
  linearise(unknowns: Float64Array, smallestPivot = PIVOT_FOR_STEPS): void {
    const { gradient, columnSquares } = this;
    this.linearisedAt = unknowns;
    for (let j = 0; j < gradient.length; j++) gradient[j] = columnSquares[j] = 0;
    for (const state of this.states) {
      const { block, size, factor } = state;
      state.chiSquare = state.evaluated;
      const pivot = factorGram(state.gram, size, factor);
      if (pivot < smallestPivot) factorRows(state);
      else if (pivot < PIVOT_FOR_ERRORS) this.linearisedAt = undefined;
      for (let j = 0; j < size - 1; j++) {
        const position = block.unknowns[j];
        const chain = this.problem.unknowns[position].log ? unknowns[position] : 1;
        for (let i = 0; i <= j; i++) {
          const entry = (factor[i * size + j] *= chain);
          gradient[position] += entry * factor[i * size + size - 1];
          columnSquares[position] += entry * entry;
        }
      }
    }
  }

  /** Linearises at the end of a descent, unless that descent has just done so. */
  settleAt(unknowns: Float64Array): void {
    if (unknowns === this.linearisedAt) return;
    this.evaluate(unknowns);
    this.linearise(unknowns, PIVOT_FOR_ERRORS);
  }

  /** Minimises |Jδ − r|² + |damping·δ|² into `step`. Where `pinned` is set, `step` is given and stays. */
  solve(damping: Float64Array, pinned: Uint8Array, step: Float64Array): void {
    const { sharedCount } = this.problem;
    if (sharedCount > 0) this.sharedFactor.fill(0);
    for (const state of this.states) this.eliminate(state, damping, pinned, step);

    for (let j = 0; j < sharedCount; j++) {
      absorbDamping(this.sharedFactor, sharedCount + 1, this.sharedRow, j, pinned[j] ? 1 : damping[j]);
    }
    backSubstitute(this.sharedFactor, sharedCount + 1, sharedCount, this.sharedRow);
    for (let j = 0; j < sharedCount; j++) if (!pinned[j]) step[j] = this.sharedRow[j];

    for (const { block, size, damped, row } of this.states) {
      for (let j = block.ownCount; j < size - 1; j++) row[j] = step[block.unknowns[j]];
      backSubstitute(damped, size, block.ownCount, row);
      for (let j = 0; j < block.ownCount; j++) if (!pinned[block.unknowns[j]]) step[block.unknowns[j]] = row[j];
    }
  }

  private eliminate(state: BlockState, damping: Float64Array, pinned: Uint8Array, step: Float64Array): void {
    const { block, size, factor, damped, row } = state;
    const last = size - 1;
    for (let at = 0; at < factor.length; at++) damped[at] = factor[at];
    for (let j = 0; j < last; j++) {
      if (!pinned[block.unknowns[j]]) continue;
      for (let i = 0; i <= j; i++) {
        damped[i * size + last] -= damped[i * size + j] * step[block.unknowns[j]];
        damped[i * size + j] = 0;
      }
    }
    for (let j = 0; j < block.ownCount; j++) {
      absorbDamping(damped, size, row, j, pinned[block.unknowns[j]] ? 1 : damping[block.unknowns[j]]);
    }

    const { sharedCount } = this.problem;
    for (let i = block.ownCount; i < last; i++) {
      this.sharedRow.fill(0);
      for (let j = i; j < last; j++) this.sharedRow[block.unknowns[j]] = damped[i * size + j];
      this.sharedRow[sharedCount] = damped[i * size + last];
      absorbRow(this.sharedFactor, sharedCount + 1, this.sharedRow, 0);
    }
  }

  /** By how much χ² would fall over `step` if the model were linear. */
  predictedFall(step: Float64Array): number {
    let fall = 0;
    for (const { block, size, factor } of this.states) {
      for (let i = 0; i < size - 1; i++) {
        let moved = 0;
        for (let j = i; j < size - 1; j++) moved += factor[i * size + j] * step[block.unknowns[j]];
        fall += moved * (2 * factor[i * size + size - 1] - moved);
      }
    }
    return fall;
  }
}

function absorbDamping(factor: Float64Array, size: number, row: Float64Array, column: number, damping: number): void {
  row[column] = damping;
  for (let j = column + 1; j < size; j++) row[j] = 0;
  absorbRow(factor, size, row, column);
}

/** The QR factor, straight from the rows of [J r]. */
function factorRows({ block, size, values, factor, row }: BlockState): void {
  const rows = block.objective.rows(values);
  factor.fill(0);
  for (let at = 0; at < rows.length; at += size) {
    for (let j = 0; j < size; j++) row[j] = rows[at + j];
    absorbRow(factor, size, row, 0);
  }
}
