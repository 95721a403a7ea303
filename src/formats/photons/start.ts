import type { PhotonStream } from '../../data/photons';

const [FEWEST_PHOTONS, FIRST_PHOTONS] = [30, 1000];
/** Of steady light, a wait of this many times the longest of 1000 gaps happens once in a billion measurements. */
const LONGEST_WAIT = 3;

/**
 * The tick at which a measurement starts: 0, unless the wait for the first photon is far longer than any between the
 * next. Then the clock ran before the measurement, or before the light came on, and it starts with that photon.
 */
export function startAmong(ticks: ArrayLike<number>): number {
  if (ticks.length < FEWEST_PHOTONS) return 0;
  let longestGap = 0;
  for (let i = 1; i < Math.min(ticks.length, FIRST_PHOTONS); i++)
    longestGap = Math.max(longestGap, ticks[i] - ticks[i - 1]);
  return ticks[0] > LONGEST_WAIT * Math.max(1, longestGap) ? ticks[0] : 0;
}

export async function startOf(stream: PhotonStream): Promise<number> {
  const first: number[] = [];
  for await (const { ticks } of stream.chunks())
    if (first.push(...ticks.subarray(0, FIRST_PHOTONS)) >= FIRST_PHOTONS) break;
  return startAmong(first);
}
