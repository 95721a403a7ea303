import type { Range } from '../../data/curve';
import { sum } from '../../numerics/summary';

/** In order, within the measurement, and with overlaps merged. */
export function tidyCuts(cuts: Range[], duration: number): Range[] {
  const merged: Range[] = [];
  for (const [from, to] of [...cuts].sort((a, b) => a[0] - b[0])) {
    const [start, end, last] = [Math.max(0, from), Math.min(duration, to), merged.at(-1)];
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else if (start < end) merged.push([start, end]);
  }
  return merged;
}

/** Cuts are given on the file's clock. These count from the start of the measurement, `start` on that clock. */
export function cutsFrom(start: number, cuts: Range[], duration: number): Range[] {
  return tidyCuts(
    cuts.map(([from, to]) => [from - start, to - start]),
    duration,
  );
}

export const cutLength = (cuts: Range[]): number => sum(cuts.map(([from, to]) => to - from));

/** From a time with the cuts closed up to the time of the measurement. */
export function beforeCutting(time: number, cuts: Range[]): number {
  return cuts.reduce((shifted, [from, to]) => (shifted >= from ? shifted + to - from : shifted), time);
}
