import { pick, stepOf, type Curve } from '../data/curve';
import { byKind } from '../data/kinds';
import { compile } from '../formula/compile';
import type { Predictor } from './model/model';
import type { Prepared } from './prepared';

export type Predictable = Pick<Prepared, 'model' | 'request' | 'rows' | 'points'>;

/** The formula at x + `delay`, and how much of it is in each point. */
export interface Share {
  delay: number;
  weights: Float64Array;
}

export interface PredictionRules {
  /** For a curve whose points are each a mean of the formula at several x: its shares at the given x. Else none. */
  shares?(curve: Curve, x: Float64Array): Share[];
}

const rulesOf = byKind<PredictionRules>({});
const NO_POINTS = new Float64Array();
const sharesOf = (curve: Curve, x: Float64Array): Share[] => rulesOf(curve.kind).shares?.(curve, x) ?? [];

export const isMixed = (curve: Curve): boolean => sharesOf(curve, NO_POINTS).length > 0;

/** Positions in a bin of width 1, and their weights: Gauss-Legendre of three points. */
const ACROSS_A_BIN = [
  [-Math.sqrt(0.15), 5 / 18],
  [0, 8 / 18],
  [Math.sqrt(0.15), 5 / 18],
];

/** True where the formula alone gives the data: it has no predictor of its own, is no density, and is not mixed. */
export const isPointwise = ({ model, request }: Predictable): boolean =>
  !model.predictor && !model.isDensity && !isMixed(request.curve);

function samplesOf({ model, request: { curve }, rows, points }: Predictable): Share[] {
  const evenly = (weight: number): Float64Array => points.x.map(() => weight);
  const width = stepOf(curve);
  if (model.isDensity)
    return ACROSS_A_BIN.map(([at, weight]) => ({ delay: at * width, weights: evenly(weight * width) }));
  return isMixed(curve) ? sharesOf(curve, pick(curve.x, rows)) : [{ delay: 0, weights: evenly(1) }];
}

export function predictorOf(curve: Predictable, free: number[]): Predictor {
  const { model, request, rows, points } = curve;
  if (model.predictor) return model.predictor(model, request, rows, free);
  const kernel = compile(model.formula.expression, free);
  const samples = samplesOf(curve).map(({ delay, weights }) => ({ x: points.x.map((x) => x + delay), weights }));
  const columns = [...free, -1].map(() => new Float64Array(rows.length));
  return (values) => {
    for (const column of columns) column.fill(0);
    for (const { x, weights } of samples) {
      const table = kernel.rows(values, x);
      columns.forEach((column, j) => {
        for (let i = 0; i < x.length; i++) column[i] += weights[i] * table[i * columns.length + j];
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
