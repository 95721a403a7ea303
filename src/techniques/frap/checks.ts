import type { SolvedCurve } from '../../fit/intervals/solution';
import { predicted } from '../../fit/predictor';
import type { CurveResult } from '../../fit/result';
import { doubt, type Note } from '../../fit/verdict/note';
import { extent } from '../../numerics/summary';

const RECOVERED = 0.85;

export function plateauNotReached({ block: { curve }, values }: SolvedCurve, { derived }: CurveResult): Note[] {
  if (!('plateau' in derived)) return [];
  const model = predicted(curve, values);
  const reached = (model[model.length - 1] - model[0]) / (derived.plateau.value - model[0]);
  const text = `The data cover only ${Math.round(100 * reached)}% of the recovery, so the mobile fraction and the half time are extrapolated. Record for longer.`;
  return reached < RECOVERED ? [doubt('plateau-not-reached', text)] : [];
}

/** Normalised data stay near or below 1. */
const HIGHEST_NORMALISED = 1.5;

export function notNormalised({
  block: {
    curve: { curve },
  },
}: SolvedCurve): Note[] {
  const text =
    'There is no frame before the bleach, and the data are not normalised to 1, so the mobile fraction means nothing. The times hold.';
  return curve.x[0] >= 0 && extent(curve.y)[1] > HIGHEST_NORMALISED ? [doubt('not-normalised', text)] : [];
}
