import { rebinned } from '../numerics/histogram';
import type { Curve } from './curve';

/** Joins every `size` bins. Bins that are left over at the end are dropped. */
export function withWiderBins(curve: Curve, size: number): Curve {
  if (size < 2 || curve.x.length < 2 * size) return curve;
  const joined = (values: Float64Array): Float64Array =>
    rebinned(values, size).slice(0, Math.floor(values.length / size));
  return {
    ...curve,
    x: joined(curve.x).map((total) => total / size),
    y: joined(curve.y),
    sigma: curve.sigma && joined(curve.sigma.map((error) => error ** 2)).map(Math.sqrt),
    repeats: curve.repeats.map((repeat) => ({ ...repeat, y: joined(repeat.y) })),
  };
}
