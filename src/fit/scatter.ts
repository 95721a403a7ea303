import type { Curve } from '../data/curve';
import { combine, normalEquations, solveColumns } from '../numerics/least-squares';
import { smoothDeviation } from '../numerics/smoothing';
import { clamp } from '../numerics/summary';

/** About one and a half octaves of lag to either side. A wider window would smooth away the steps between octaves. */
const REACH = 12;
const POINTS_A_KNOT = 10;
const MOST_KNOTS = 30;

/** The local scatter of `y` about `smooth`, as a standard deviation at each point. */
export function scatterAbout(y: Float64Array, smooth: Float64Array, parametersUsed: number): Float64Array {
  // Exact data would otherwise be weighted by their rounding errors.
  const floor = (1e-9 * smooth.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0)) ** 2;
  const inflation = y.length / Math.max(1, y.length - parametersUsed);
  return smoothDeviation(
    y.map((value, i) => inflation * (value - smooth[i]) ** 2 + floor),
    REACH,
  );
}

function cubicBSpline(offset: number): number {
  const distance = Math.abs(offset);
  return distance < 1 ? (4 - 6 * distance ** 2 + 3 * distance ** 3) / 6 : Math.max(0, 2 - distance) ** 3 / 6;
}

/** Scatter about a cubic spline with evenly spread knots. The second pass is weighted by what the first one found. */
export function scatterAboutSpline(x: Float64Array, y: Float64Array, logX: boolean): Float64Array {
  const positions = logX ? x.map(Math.log) : x;
  const intervals = clamp(Math.round(x.length / POINTS_A_KNOT), 1, MOST_KNOTS);
  const spacing = (positions[x.length - 1] - positions[0]) / intervals;
  const columns = Array.from({ length: intervals + 3 }, (_, knot) =>
    positions.map((position) => cubicBSpline((position - positions[0]) / spacing - knot + 1)),
  );
  let sigma: Float64Array = x.map(() => 1);
  for (let pass = 0; pass < 2; pass++) {
    const equations = normalEquations(
      columns,
      y,
      sigma.map((value) => 1 / value || 0),
    );
    sigma = scatterAbout(y, combine(columns, solveColumns(equations, [...columns.keys()])), columns.length);
  }
  return sigma;
}

/** The standard error of the mean over the runs. Unsmoothed, its own noise would give a few points far too much say. */
export function standardErrorOverRuns({ y, repeats }: Curve): Float64Array {
  const count = repeats.length;
  const variances = y.map(
    (mean, i) => repeats.reduce((total, run) => total + (run.y[i] - mean) ** 2, 0) / (count * (count - 1)),
  );
  return smoothDeviation(variances, count < 5 ? REACH : REACH / 2);
}
