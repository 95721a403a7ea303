import type { SolvedCurve } from '../../fit/intervals/solution';
import { predicted } from '../../fit/predictor';
import type { CurveResult } from '../../fit/result';
import { doubt, type Note } from '../../fit/verdict/note';

const RECOVERED = 0.85;

export function plateauNotReached({ block: { curve }, values }: SolvedCurve, { derived }: CurveResult): Note[] {
  if (!('plateau' in derived)) return [];
  const model = predicted(curve, values);
  const reached = (model[model.length - 1] - model[0]) / (derived.plateau.value - model[0]);
  const text = `The data cover only ${Math.round(100 * reached)}% of the recovery, so the mobile fraction and the half time are extrapolated. Record for longer.`;
  return reached < RECOVERED ? [doubt('plateau-not-reached', text)] : [];
}
