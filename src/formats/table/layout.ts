import type { CurveKind } from '../../data/curve';

export const COLUMN_ROLES = ['x', 'y', 'sigma', 'weight', 'ignore'] as const;

/** A weight is 1/σ. */
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const TIME_UNITS = { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, ps: 1e-12 };
export type TimeUnit = keyof typeof TIME_UNITS;

/** Everything that a bare table may leave open. */
export interface TableChoices {
  kind: CurveKind;
  xUnit: TimeUnit;
  /** The level that G decays to in the file. */
  baseline: 0 | 1;
  columns: ColumnRole[];
}

export interface TableLayout {
  choices: TableChoices;
  guessed: (keyof TableChoices)[];
  titles: string[];
  /** The first rows, for the preview. */
  sample: number[][];
}

const UNIT_SPELLINGS: [TimeUnit, RegExp][] = [
  ['s', /^(s|secs?|seconds?)$/],
  ['ms', /^(ms|msecs?|milliseconds?)$/],
  // Capitals turn µ into the Greek Μ, and a lost encoding into ? or Âµ.
  ['µs', /^(â?[uµμ\ufffd?](s|secs?)|mus|microseconds?)$/],
  ['ns', /^(ns|nsecs?|nanoseconds?)$/],
  ['ps', /^(ps|psecs?|picoseconds?)$/],
];

export function timeUnitOf(word: string): TimeUnit | undefined {
  return UNIT_SPELLINGS.find(([, spelling]) => spelling.test(word.toLowerCase()))?.[0];
}
