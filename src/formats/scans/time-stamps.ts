import { counted } from '../../data/errors';
import { formatQuantity } from '../../data/format-number';
import { mean, sum } from '../../numerics/summary';
import type { Bytes } from '../binary/bytes';
import { timeOrNull } from './scan-file';

/** A step of this many usual ones is a pause. Rounding of the stamps can double a step, and no more. */
const PAUSE = 2.5;
const USUAL_RANK = 0.9;

/**
 * The line time by Zeiss's list of time stamps at `at` (i32 size, i32 count, f64 seconds).
 * Null unless the list has a rising time for each line.
 */
export function stampedLineTime(file: Bytes, at: number, lines: number): number | null {
  if (!(at > 0 && lines > 1 && at + 8 + 8 * lines <= file.length) || file.i32(at + 4) !== lines) return null;
  const stamps = file.numbers('f64', at + 8, lines);
  const steps = stamps.subarray(1).map((stamp, i) => stamp - stamps[i]);
  if (!steps.every((step) => step >= 0)) return null;
  const rising = steps.filter((step) => step > 0).sort();
  const longest = PAUSE * rising[Math.floor(USUAL_RANK * (rising.length - 1))];
  const pauses = steps.filter((step) => step > longest);
  const lineTime = timeOrNull(mean(steps.filter((step) => step <= longest)));
  if (lineTime !== null && pauses.length > 0)
    file.source.warn(
      `Its time stamps show ${counted(pauses.length, 'pause')} of ${formatQuantity(sum(pauses), 's')} in all, the first after line ${steps.indexOf(pauses[0]) + 1}. Lines are correlated as if there were none: crop to a stretch between them.`,
    );
  return lineTime;
}
