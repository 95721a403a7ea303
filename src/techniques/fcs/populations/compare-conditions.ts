import type { Range } from '../../../data/curve';
import { InputError } from '../../../data/errors';
import { groupBy } from '../../../data/group-by';
import { binOf } from '../../../numerics/histogram';
import { seededRandom } from '../../../numerics/random';
import { mean, sum } from '../../../numerics/summary';

export interface Grid2D {
  x: Range;
  y: Range;
  bins: number;
}

export interface Observation {
  x: number;
  y: number;
  measurement: string;
}

export interface ConditionComparison {
  /** Bhattacharyya's; infinite where no cell is shared. It depends on the bins, and means nothing without its null. */
  distance: number;
  p: number;
  nullMean: number;
  /** What was shuffled. Rows are shuffled only where each condition is a single measurement. */
  unit: 'measurements' | 'rows';
  /** How many reassignments were tried, and whether those are all there are. */
  tried: number;
  exact: boolean;
}

const SHUFFLES = 10_000;

/** −1 outside the grid. */
export function cellOf({ x, y }: Observation, grid: Grid2D): number {
  const [column, row] = [binOf(x, grid.x, grid.bins), binOf(y, grid.y, grid.bins)];
  return column < 0 || row < 0 ? -1 : row * grid.bins + column;
}

function* combinations(count: number, size: number, from = 0, chosen: number[] = []): Generator<number[]> {
  if (chosen.length === size) return yield chosen;
  for (let next = from; next <= count - size + chosen.length; next++)
    yield* combinations(count, size, next + 1, [...chosen, next]);
}

function* shuffles(count: number, size: number): Generator<number[]> {
  const random = seededRandom(1);
  const order = Array.from({ length: count }, (_, i) => i);
  for (let round = 0; round < SHUFFLES; round++) {
    for (let i = 0; i < size; i++) {
      const other = i + random.below(count - i);
      [order[i], order[other]] = [order[other], order[i]];
    }
    yield order.slice(0, size);
  }
}

/** How far apart two conditions' 2D histograms are, and how often reassigning whole measurements puts them as far. */
export function compareConditions(first: Observation[], second: Observation[], grid: Grid2D): ConditionComparison {
  const inside = [first, second].map((rows) => rows.filter((row) => cellOf(row, grid) >= 0));
  if (inside.some((rows) => rows.length === 0))
    throw new InputError('Each condition needs at least one curve inside the histogram.');
  const grouped = inside.map((rows) => [...groupBy(rows, ({ measurement }) => measurement).values()]);
  const unit = grouped.some(({ length }) => length > 1) ? 'measurements' : 'rows';
  const sides = (unit === 'rows' ? inside.map((rows) => rows.map((row) => [row])) : grouped).sort(
    (a, b) => a.length - b.length,
  );
  const units = sides.flat().map((rows) => rows.map((row) => cellOf(row, grid)));
  const pooled = new Float64Array(grid.bins ** 2);
  for (const cell of units.flat()) pooled[cell]++;
  const [occupied, total] = [[...new Set(units.flat())], sum(pooled)];

  const counts = new Float64Array(pooled.length);
  function distanceFor(chosen: number[]): number {
    let [size, overlap] = [0, 0];
    for (const position of chosen) for (const cell of units[position]) counts[cell]++;
    for (const cell of occupied) {
      size += counts[cell];
      overlap += Math.sqrt(counts[cell] * (pooled[cell] - counts[cell]));
      counts[cell] = 0;
    }
    return -Math.log(overlap / Math.sqrt(size * (total - size)));
  }

  const size = sides[0].length;
  const distance = distanceFor([...sides[0].keys()]);
  const exact = sides[0].reduce((ways, _, i) => (ways * (units.length - i)) / (i + 1), 1) <= SHUFFLES;
  const others = Array.from(exact ? combinations(units.length, size) : shuffles(units.length, size), distanceFor);
  const asFar = others.filter((other) => other >= distance * (1 - 1e-12)).length;
  // A full enumeration holds the observed split; a sample has it added.
  return {
    distance,
    p: exact ? asFar / others.length : (asFar + 1) / (others.length + 1),
    nullMean: mean(others),
    unit,
    tried: others.length,
    exact,
  };
}
