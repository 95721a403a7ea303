import { packedMap } from '../../numerics/packed-map';
import { invertTriangle, zeroMatrix } from '../../numerics/triangular';
import type { LinearSystem } from '../solver/linear-system';

/** Keeps a singular matrix invertible, while moving no determined error in its first several digits. */
const RIDGE = 1e-12;
/** A variance this many times what the parameter would have alone comes from the ridge, not from the data. */
const UNDETERMINED_INFLATION = 1e20;

/** (JᵀJ)⁻¹ for the columns of one block, in the solver's coordinates. */
export interface BlockCovariance {
  matrix: number[][];
  /** How each column moves with each of the block's shared unknowns, once its own are refitted. */
  response: number[][];
  /** False for a column that the curve does not depend on, or that others can stand in for exactly. */
  determined: boolean[];
}

export interface Covariance {
  blocks: BlockCovariance[];
  shared: number[][];
}

function timesOwnTranspose(rows: number[][], size: number): number[][] {
  const product = zeroMatrix(size, size);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j <= i; j++) {
      for (let k = i; k < rows.length; k++) product[i][j] += rows[i][k] * rows[j][k];
      product[j][i] = product[i][j];
    }
  }
  return product;
}

/**
 * The inverse normal matrix at the system's last linearisation, block by block.
 * Scaled by χ²/(n − p) it is the textbook covariance, which presumes independent noise in proportion to the weights.
 */
export function inverseNormalMatrix(system: LinearSystem): Covariance {
  const { columnSquares, problem } = system;
  const ridge = new Float64Array(columnSquares.length);
  for (let j = 0; j < ridge.length; j++) ridge[j] = RIDGE * Math.sqrt(columnSquares[j]) || 1;
  system.solve(ridge, new Uint8Array(ridge.length), new Float64Array(ridge.length));
  const { sharedCount } = problem;
  const shared = timesOwnTranspose(invertTriangle(system.sharedFactor, sharedCount + 1, sharedCount), sharedCount);

  const blocks = packedMap(system.states, ({ block, size, damped }): BlockCovariance => {
    const { ownCount, unknowns } = block;
    const inverse = invertTriangle(damped, size, ownCount);
    const matrix = timesOwnTranspose(inverse, size - 1);
    const response = zeroMatrix(size - 1, size - 1 - ownCount);
    for (let s = 0; s < size - 1 - ownCount; s++) {
      response[ownCount + s][s] = 1;
      for (let i = 0; i < ownCount; i++) {
        for (let k = i; k < ownCount; k++) response[i][s] -= inverse[i][k] * damped[k * size + ownCount + s];
      }
    }
    if (sharedCount > 0) addSharedPart(matrix, response, unknowns.slice(ownCount), shared);
    const determined = packedMap(
      unknowns,
      (position, j) => columnSquares[position] > 0 && matrix[j][j] * columnSquares[position] < UNDETERMINED_INFLATION,
    );
    return { matrix, response, determined };
  });
  return { blocks, shared };
}

/** Adds to a block's covariance what it inherits from a covariance of the shared unknowns. */
export function addSharedPart(matrix: number[][], response: number[][], positions: number[], shared: number[][]): void {
  positions.forEach((first, s) => {
    positions.forEach((second, t) => {
      for (let i = 0; i < matrix.length; i++) {
        for (let j = 0; j < matrix.length; j++) matrix[i][j] += response[i][s] * shared[first][second] * response[j][t];
      }
    });
  });
}
