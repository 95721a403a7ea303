/**
 * Small upper-triangular factors, stored row by row in a square array of side `size`.
 * A least-squares problem |Jδ − r|² is held as the factor of [J r], so its last column is the right-hand side.
 */

/**
 * Cholesky factor of the upper triangle of [J r]ᵀ[J r].
 * Returns the smallest ratio of a pivot of J to its diagonal, which says how many digits are left; 0 if it fails.
 * A column of exact zeros is harmless and gives a row of zeros.
 */
export function factorGram(gram: Float64Array, size: number, factor: Float64Array): number {
  let weakest = 1;
  for (let i = 0; i < size - 1; i++) {
    const diagonal = gram[i * size + i];
    let pivot = diagonal;
    for (let k = 0; k < i; k++) pivot -= factor[k * size + i] * factor[k * size + i];
    if (!(pivot >= 0 && pivot < Infinity)) return 0;
    if (pivot < weakest * diagonal) weakest = pivot / diagonal;
    const root = Math.sqrt(pivot);
    const inverse = root > 0 ? 1 / root : 0;
    factor[i * size + i] = root;
    for (let j = i + 1; j < size; j++) {
      let entry = gram[i * size + j];
      for (let k = 0; k < i; k++) entry -= factor[k * size + i] * factor[k * size + j];
      factor[i * size + j] = entry * inverse;
    }
  }
  return weakest;
}

/** Adds one equation to a factor by Givens rotations. `row` is zero before column `first`, and is overwritten. */
export function absorbRow(factor: Float64Array, size: number, row: Float64Array, first: number): void {
  for (let i = first; i < size - 1; i++) {
    const b = row[i];
    if (b === 0) continue;
    const a = factor[i * size + i];
    const square = a * a + b * b;
    const length = square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
    const cos = a / length;
    const sin = b / length;
    factor[i * size + i] = length;
    for (let j = i + 1; j < size; j++) {
      const upper = factor[i * size + j];
      factor[i * size + j] = cos * upper + sin * row[j];
      row[j] = cos * row[j] - sin * upper;
    }
  }
}

/** Solves the first `count` rows for their unknowns; the later entries of `solution` are known already. */
export function backSubstitute(factor: Float64Array, size: number, count: number, solution: Float64Array): void {
  for (let i = count - 1; i >= 0; i--) {
    let rest = factor[i * size + size - 1];
    for (let j = i + 1; j < size - 1; j++) rest -= factor[i * size + j] * solution[j];
    solution[i] = rest / factor[i * size + i];
  }
}

/** The inverse of the leading `count` × `count` triangle. */
export function invertTriangle(factor: Float64Array, size: number, count: number): number[][] {
  const inverse = zeroMatrix(count, count);
  for (let j = 0; j < count; j++) {
    for (let i = j; i >= 0; i--) {
      let rest = i === j ? 1 : 0;
      for (let k = i + 1; k <= j; k++) rest -= factor[i * size + k] * inverse[k][j];
      inverse[i][j] = rest / factor[i * size + i];
    }
  }
  return inverse;
}

export function zeroMatrix(rows: number, columns: number): number[][] {
  const matrix: number[][] = [];
  for (let i = 0; i < rows; i++) {
    const row = new Array<number>(columns);
    // −0 is no whole number to V8, which saves converting each row when its first fraction arrives.
    for (let j = 0; j < columns; j++) row[j] = -0;
    matrix.push(row);
  }
  return matrix;
}

/** A symmetric matrix with a row for each item. Each cell is worked out once. */
export function symmetric<Item>(items: Item[], cell: (a: Item, b: Item, i: number, j: number) => number): number[][] {
  const lower = items.map((a, i) => items.slice(0, i + 1).map((b, j) => cell(a, b, i, j)));
  return items.map((_, i) => items.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)]));
}
