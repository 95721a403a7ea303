import { histogram } from '../numerics/histogram';
import { mean, sum } from '../numerics/summary';
import { createCurve, type Curve } from './curve';

/** Corrections carry efficiencies somewhat beyond 0 and 1. The bins are 0.01 wide. */
export function efficiencyHistogram(name: string, efficiencies: Float64Array): Curve {
  const { centres, counts } = histogram(efficiencies, [-0.25, 1.25], 150);
  return createCurve({ name, kind: 'histogram', x: centres, y: counts });
}

/** Joins every `size` bins. Bins that are left over at the end are dropped. */
export function withWiderBins(curve: Curve, size: number): Curve {
  const joined = (values: Float64Array, join: (part: Float64Array) => number): Float64Array =>
    Float64Array.from({ length: Math.floor(values.length / size) }, (_, i) =>
      join(values.subarray(i * size, (i + 1) * size)),
    );
  if (size < 2 || curve.x.length < 2 * size) return curve;
  return {
    ...curve,
    x: joined(curve.x, mean),
    y: joined(curve.y, sum),
    sigma: curve.sigma && joined(curve.sigma, (part) => Math.hypot(...part)),
    repeats: curve.repeats.map((repeat) => ({ ...repeat, y: joined(repeat.y, sum) })),
  };
}
