import type { PhotonSummary } from '../../document/photon-summary';

/** The unit that arrival times are shown in, and how many of it a bin holds. */
export function arrivalScale({ hasMicroTimes, microBin, tick }: PhotonSummary): { unit: string; step: number } {
  if (!hasMicroTimes) return { unit: 'µs', step: tick * 1e6 };
  return microBin ? { unit: 'ns', step: microBin * 1e9 } : { unit: 'bins', step: 1 };
}
