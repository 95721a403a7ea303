import type { Range } from '../../../data/curve';
import { rebinned } from '../../../numerics/histogram';

const STRETCHES = 64;
/** A pulse lifts the counts at least this many times within two stretches. */
const STEEPEST_NOISE = 3;
const NEAREST_SHARE = 0.15;
const FEWEST_PHOTONS = 50;

/** The windows of the donor's and the acceptor's laser, if the acceptor shows a second pulse well apart from the donor's. */
export function pieWindows(donor: Float64Array, acceptor: Float64Array): [Range, Range] | undefined {
  const size = Math.ceil(donor.length / STRETCHES);
  if (size === 0) return undefined;
  const [first, second] = [donor, acceptor].map((arrivals) => rebinned(arrivals, size));
  const count = first.length;
  const rise = (counts: Float64Array, i: number): number => counts[(i + 2) % count] - counts[i];
  const steepest = (counts: Float64Array, among: number[]): number =>
    among.reduce((best, i) => (rise(counts, i) > rise(counts, best) ? i : best), among[0]);
  const donorStart = steepest(first, [...first.keys()]);
  const apart = [...first.keys()].filter((i) => {
    const distance = Math.abs(i - donorStart);
    // Counts that start at the edge of the converter's window are no pulse.
    return Math.min(distance, count - distance) > NEAREST_SHARE * count && second[i] + first[i] > 0;
  });
  const acceptorStart = steepest(second, apart);
  const isPulse = (counts: Float64Array): boolean =>
    rise(counts, acceptorStart) > Math.max(FEWEST_PHOTONS, (STEEPEST_NOISE - 1) * counts[acceptorStart]);
  // A pulse that the donor shows as well is the next one of its own laser.
  if (!isPulse(second) || rise(first, acceptorStart) > 0.3 * rise(first, donorStart)) return undefined;
  const [from, to] = [donorStart, acceptorStart].map((stretch) => ((stretch + count - 1) % count) * size);
  return [
    [from, to],
    [to, from],
  ];
}
