import { compile } from '../../formula/compile';
import type { Model } from '../model/model';
import { isPointwise, predictorOf } from '../predictor';
import type { Points, Prepared } from '../prepared';
import { columnObjective } from './column-objective';
import type { Objective } from './objective';

/** `points` may hold other data than the curve's own. */
export function objectiveOf(curve: Prepared, free: number[], points = curve.points): Objective {
  const isPoisson = curve.noise.weighting === 'poisson';
  return isPointwise(curve) && !isPoisson
    ? leastSquares(curve.model, free, points)
    : columnObjective(predictorOf(curve, free), free.length + 1, points, isPoisson);
}

function leastSquares(model: Model, free: number[], { x, y, weight }: Points): Objective {
  const kernel = compile(model.formula.expression, free);
  return {
    gram: (values, gram) => kernel.gram(values, x, y, weight, gram),
    rows(values) {
      const rows = kernel.rows(values, x);
      for (let i = 0, at = 0; i < x.length; i++, at++) {
        for (let j = 0; j < free.length; j++) rows[at++] *= weight[i];
        rows[at] = (y[i] - rows[at]) * weight[i];
      }
      return rows;
    },
    residuals(values) {
      const residuals = kernel.values(values, x);
      for (let i = 0; i < x.length; i++) residuals[i] = (y[i] - residuals[i]) * weight[i];
      return residuals;
    },
  };
}
