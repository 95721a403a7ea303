import tQuantile from '@stdlib/stats-base-dists-t-quantile';

const knownFactors = new Map<number, number>();

/** How many standard errors make half a 95% interval: Student's t at 0.975. Cached, as it costs as much as a fit. */
export function coverageFactor(degreesOfFreedom: number): number {
  const whole = Math.min(1e6, Math.max(1, Math.round(degreesOfFreedom)));
  let factor = knownFactors.get(whole);
  if (factor === undefined) knownFactors.set(whole, (factor = tQuantile(0.975, whole)));
  return factor;
}
