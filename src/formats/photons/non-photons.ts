import { groupBy } from '../../data/group-by';

/** The time counters of all known cards overflow after a multiple of this many ticks. */
const SHORTEST_OVERFLOW = 1024;
const FEWEST_GAPS = 4;
/** PicoQuant's flag for overflows, markers and sync pulses, which converters keep as a bit of the detector number. */
const SPECIAL = 64;

function followsOverflows(ticks: number[]): boolean {
  const whole = ticks.filter((tick, i) => tick > ticks[i - 1] && (tick - ticks[i - 1]) % SHORTEST_OVERFLOW === 0);
  return whole.length >= Math.max(FEWEST_GAPS, ticks.length / 2);
}

/**
 * Converters can leave a card's overflows and markers among the photons without saying so. Gives a test for their
 * numbers, from a sample of the records and the numbers that the file names as detectors.
 */
export function undeclaredMarkers(ticks: Float64Array, ids: Float64Array, named: number[]): (id: number) => boolean {
  const byId = [...groupBy([...ids.keys()], (i) => `${ids[i]}`)].map(([id, rows]) => [Number(id), rows] as const);
  const regular = byId.filter(([, rows]) => followsOverflows(rows.map((i) => ticks[i]))).map(([id]) => id);
  // Where all records are so regular, the clock is merely finer than the card's.
  const hasPhotons = byId.some(([id, rows]) => !regular.includes(id) && rows.length > 2 * FEWEST_GAPS);
  const hasSpecialBit = named.length > 0 && named.every((id) => id < SPECIAL);
  return (id) =>
    !named.includes(id) &&
    ((hasPhotons && regular.includes(id)) || (hasSpecialBit && id >= SPECIAL && id < 2 * SPECIAL));
}
