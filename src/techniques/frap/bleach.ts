import { scatterOf } from '../../formats/table/evidence';
import { median } from '../../numerics/summary';

export interface Bleach {
  /** The first frame after it; 0 where the series shows no bleach, as it starts after one. */
  frame: number;
  /** The share of the intensity that is lost. */
  drop: number;
}

const NO_BLEACH: Bleach = { frame: 0, drop: 0 };
const FRAMES_COMPARED = 5;
/** A fall must be this many standard errors, or it may be noise. */
const CLEAR = 4;
/** The microscope pauses to bleach, so a fall across a longer step counts this much more. */
const PAUSE_BONUS = 1.3;

/** The largest fall that lasts. It is measured from the usual level before it, so a flash does not count as one. */
export function bleachOf(values: Float64Array, time?: Float64Array): Bleach {
  let [frame, largest] = [0, 0];
  for (let i = 1; i < values.length - 1; i++) {
    const before = Math.min(values[i - 1], median(values.subarray(Math.max(0, i - FRAMES_COMPARED), i)));
    const pauses =
      time && i > 1 && time[i] - time[i - 1] > 1.2 * Math.max(time[i - 1] - time[i - 2], time[i + 1] - time[i]);
    const fall = Math.min(before - values[i], 3 * (before - values[i + 1])) * (pauses ? PAUSE_BONUS : 1);
    if (fall > largest) [frame, largest] = [i, fall];
  }
  const level = median(values.subarray(0, frame));
  const depth = level - values[frame];
  const isClear = depth > CLEAR * scatterOf(values) * Math.sqrt(1 + 1 / frame) && level > 0;
  return frame > 0 && isClear ? { frame, drop: depth / level } : NO_BLEACH;
}

/**
 * The frames that were taken during the bleach: those that its light flooded, those with a closed shutter, and those
 * in which the spot was still on its way down.
 */
export function framesOfTheBleach(spot: Float64Array, reference?: Float64Array): number[] {
  const { frame } = bleachOf(spot);
  if (frame === 0) return [];
  const [noise, level] = [scatterOf(spot), median(spot.subarray(0, frame))];
  const isFlooded = (value: number): boolean => value > 1.25 * level + 6 * noise;
  // A normalised recovery may start at exactly 0, but raw intensities are never that dark.
  const isShut = (i: number): boolean => (reference ? reference[i] < 0.1 * reference[0] : spot[i] === 0 && level > 110);
  const fallsOn = (i: number): boolean => spot[i] - spot[i + 1] > Math.max(6 * noise, 0.15 * (level - spot[i + 1]));

  let [first, end] = [frame, frame];
  while (
    first > 1 &&
    (isFlooded(spot[first - 1]) ||
      (first > 2 && fallsOn(first - 2) && spot[first - 1] < level - 0.2 * (level - spot[frame])))
  )
    first--;
  while (end < spot.length - 2 && (isShut(end) || fallsOn(end) || isFlooded(spot[end]))) end++;
  return Array.from({ length: end - first }, (_, k) => first + k);
}
