import { FEWEST_COUNTS, poissonGram } from '../../formula/emit-poisson';
import { dot } from '../../numerics/least-squares';
import type { Predictor } from '../model/model';
import type { Points } from '../prepared';
import type { Objective } from './objective';

/** One point's part of the Poisson deviance. */
function deviance(count: number, model: number): number {
  const expected = model > FEWEST_COUNTS ? model : model <= FEWEST_COUNTS ? FEWEST_COUNTS : NaN;
  return 2 * (count > 0 ? expected - count + count * Math.log(count / expected) : expected);
}

export function devianceResiduals(y: Float64Array, model: Float64Array): Float64Array {
  return y.map((count, i) => Math.sign(count - model[i]) * Math.sqrt(Math.max(0, deviance(count, model[i]))));
}

/**
 * The objective of a model that comes in columns: χ², or the Poisson deviance. For the deviance the rows are weighted by
 * 1/√model, so that a least-squares step is one of Fisher scoring and the covariance is the inverse of the information.
 */
export function columnObjective(
  predict: Predictor,
  size: number,
  { y, weight }: Points,
  isPoisson: boolean,
): Objective {
  const fused = isPoisson ? poissonGram(size) : undefined;

  /** The model as last worked out, which at the end of a descent is mostly that of the minimum. */
  let intact: { values: Float64Array; model: Float64Array } | undefined;
  const predictAnew: Predictor = (values) => {
    intact = undefined;
    return predict(values);
  };

  /** Turns the columns into those of [J r], in place. */
  function weighted(columns: Float64Array[]): Float64Array[] {
    const model = columns[columns.length - 1];
    for (let i = 0; i < y.length; i++) {
      const scale = !isPoisson ? weight[i] : model[i] > FEWEST_COUNTS ? 1 / Math.sqrt(model[i]) : 0;
      for (let j = 0; j < columns.length - 1; j++) columns[j][i] *= scale;
      model[i] = scale * (y[i] - model[i]);
    }
    return columns;
  }

  const residualsOf = (model: Float64Array): Float64Array =>
    isPoisson ? devianceResiduals(y, model) : y.map((value, i) => (value - model[i]) * weight[i]);

  return {
    gram(values, gram) {
      const columns = predictAnew(values);
      if (fused) {
        intact = { values: values.slice(), model: columns[size - 1] };
        return fused(columns, y, gram);
      }
      const residuals = residualsOf(columns[size - 1]);
      weighted(columns).forEach((column, a) => {
        for (let b = a; b < size; b++) gram[a * size + b] = dot(column, columns[b]);
      });
      return dot(residuals, residuals);
    },
    rows(values) {
      const rows = new Float64Array(y.length * size);
      weighted(predictAnew(values)).forEach((column, j) => {
        for (let i = 0; i < y.length; i++) rows[i * size + j] = column[i];
      });
      return rows;
    },
    standardised(values) {
      const known = intact?.values.every((value, j) => value === values[j]) ? intact.model : undefined;
      return weighted([(known ?? predictAnew(values)[size - 1]).slice()])[0];
    },
    residuals: (values) => residualsOf(predictAnew(values)[size - 1]),
  };
}
