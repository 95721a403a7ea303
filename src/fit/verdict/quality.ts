import { compile } from '../../formula/compile';
import type { SolvedCurve } from '../intervals/solution';
import type { CurveResult } from '../result';

let ones = new Float64Array();
const [ENDS, GRAM] = [new Float64Array(2), new Float64Array(1)];

/**
 * Two figures for sorting good curves from poor ones, both unweighted and relative to the model's fall over the range.
 * The noise is that of the points before the curve has fallen by half, where it matters for the fit.
 */
export function qualityOf({ block: { curve }, values }: SolvedCurve): CurveResult['quality'] {
  const { x, y } = curve.points;
  const kernel = compile(curve.model.formula.expression);
  if (ones.length < x.length) ones = new Float64Array(x.length).fill(1);
  const [top, level] = kernel.values(values, Float64Array.of(x[0], x[x.length - 1]), ENDS);
  let early = 0;
  for (let i = 0; i < y.length; i++) if ((y[i] - (top + level) / 2) * (top - level) > 0) early++;
  const scatter = (count: number): number =>
    Math.sqrt(kernel.gram(values, x.subarray(0, count), y.subarray(0, count), ones.subarray(0, count), GRAM) / count);
  const signal = Math.abs(top - level);
  return { signalToNoise: signal / scatter(Math.max(1, early)), normalisedResidual: scatter(x.length) / signal };
}
