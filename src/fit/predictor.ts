import { stepOf } from '../data/curve';
import { compile } from '../formula/compile';
import type { Predictor } from './model/model';
import type { Prepared } from './prepared';

export type Predictable = Pick<Prepared, 'model' | 'request' | 'rows' | 'points'>;

/** Positions in a bin of width 1, and their weights: Gauss-Legendre of three points. */
const ACROSS_A_BIN = [
  [-Math.sqrt(0.15), 5 / 18],
  [0, 8 / 18],
  [Math.sqrt(0.15), 5 / 18],
];

/** True where the formula alone gives the data: it has no predictor of its own, and is no density. */
export const isPointwise = ({ model }: Predictable): boolean => !model.predictor && !model.isDensity;

export function predictorOf(curve: Predictable, free: number[]): Predictor {
  const { model, request, rows, points } = curve;
  if (model.predictor) return model.predictor(model, request, rows, free);
  const kernel = compile(model.formula.expression, free);
  const width = stepOf(request.curve);
  const samples = isPointwise(curve)
    ? [{ x: points.x, weight: 1 }]
    : ACROSS_A_BIN.map(([at, weight]) => ({ x: points.x.map((x) => x + at * width), weight: weight * width }));
  const columns = [...free, -1].map(() => new Float64Array(rows.length));
  return (values) => {
    for (const column of columns) column.fill(0);
    for (const { x, weight } of samples) {
      const table = kernel.rows(values, x);
      columns.forEach((column, j) => {
        for (let i = 0; i < x.length; i++) column[i] += weight * table[i * columns.length + j];
      });
    }
    return columns;
  };
}

/** The model at the fitted points. */
export function predicted(curve: Predictable, values: Float64Array): Float64Array {
  return isPointwise(curve)
    ? compile(curve.model.formula.expression).values(values, curve.points.x)
    : predictorOf(curve, [])(values)[0];
}
