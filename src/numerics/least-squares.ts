import { backSubstitute, factorGram } from './triangular';

/** The normal equations of a weighted linear fit: the upper triangle of [A y]ᵀ[A y], of side `size`. */
export interface NormalEquations {
  gram: Float64Array;
  size: number;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function normalEquations(columns: Float64Array[], y: Float64Array, weight: Float64Array): NormalEquations {
  const all = [...columns, y];
  const size = all.length;
  const gram = new Float64Array(size * size);
  const weighted = new Float64Array(y.length);
  all.forEach((column, a) => {
    for (let i = 0; i < y.length; i++) weighted[i] = column[i] * weight[i] * weight[i];
    for (let b = a; b < size; b++) gram[a * size + b] = dot(weighted, all[b]);
  });
  return { gram, size };
}

/** Keeps nearly equal columns solvable. */
const RIDGE = 1e-11;

/** The coefficients with only the `used` columns, which must ascend; the others are 0. */
export function solveColumns({ gram, size }: NormalEquations, used: number[]): Float64Array {
  const kept = [...used, size - 1];
  const side = kept.length;
  const [part, factor, solution] = [
    new Float64Array(side * side),
    new Float64Array(side * side),
    new Float64Array(side),
  ];
  for (let a = 0; a < side; a++) {
    for (let b = a; b < side; b++) part[a * side + b] = gram[kept[a] * size + kept[b]];
    part[a * side + a] = part[a * side + a] * (1 + RIDGE) || 1;
  }
  if (factorGram(part, side, factor) > 0) backSubstitute(factor, side, used.length, solution);
  const coefficients = new Float64Array(size - 1);
  used.forEach((column, a) => (coefficients[column] = solution[a]));
  return coefficients;
}

/** Lawson and Hanson's active-set method. The first `signedCount` coefficients may be negative. */
export function nonNegativeSolution(equations: NormalEquations, signedCount = 0): Float64Array {
  const { gram, size } = equations;
  const entry = (a: number, b: number): number => gram[Math.min(a, b) * size + Math.max(a, b)];
  let used = Array.from({ length: signedCount }, (_, column) => column);
  let coefficients = solveColumns(equations, used);

  for (let round = 0; round < 4 * size; round++) {
    let [steepest, pull] = [-1, 1e-7 * Math.sqrt(gram[size * size - 1])];
    for (let column = signedCount; column < size - 1; column++) {
      if (coefficients[column] > 0) continue;
      let slope = entry(column, size - 1);
      for (const other of used) slope -= entry(column, other) * coefficients[other];
      slope /= Math.sqrt(entry(column, column));
      if (slope > pull) [steepest, pull] = [column, slope];
    }
    if (steepest < 0) break;

    used = [...used, steepest].sort((a, b) => a - b);
    for (;;) {
      const [from, wanted] = [coefficients, solveColumns(equations, used)];
      const reachOf = (column: number): number =>
        column >= signedCount && wanted[column] <= 0 ? from[column] / (from[column] - wanted[column]) || 0 : Infinity;
      const reach = Math.min(...used.map(reachOf));
      if (reach === Infinity) {
        coefficients = wanted;
        break;
      }
      used = used.filter((column) => reachOf(column) > reach);
      coefficients = from.map((value, column) =>
        used.includes(column) ? value + reach * (wanted[column] - value) : 0,
      );
    }
    if (!used.includes(steepest)) break;
  }
  return coefficients;
}

export function combine(columns: Float64Array[], coefficients: Float64Array): Float64Array {
  const total = new Float64Array(columns[0].length);
  columns.forEach((column, j) => {
    if (coefficients[j] !== 0) for (let i = 0; i < total.length; i++) total[i] += coefficients[j] * column[i];
  });
  return total;
}

export function addScaled(into: Float64Array, values: Float64Array, scale: number): void {
  if (scale !== 0) for (let i = 0; i < into.length; i++) into[i] += scale * values[i];
}
