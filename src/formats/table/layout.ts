import * as z from 'zod';
import type { CurveKinds } from '../../data/curve';
import { InputError } from '../../data/errors';

export const COLUMN_ROLES = [
  'x',
  'y',
  'sigma',
  'weight',
  'response',
  'reference',
  'background',
  'fit',
  'row',
  'ignore',
] as const;

export type ColumnRole = (typeof COLUMN_ROLES)[number];

export const ROLE_LABELS: Record<ColumnRole, string> = {
  x: 'x',
  y: 'Data',
  sigma: 'Sigma',
  weight: '1/sigma',
  response: 'Response',
  reference: 'Reference',
  background: 'Background',
  fit: 'Fit or residual',
  row: 'Row number',
  ignore: 'Not used',
};

/** These take no part in what is read, so a table of any kind may have them. */
export const IDLE_ROLES: ColumnRole[] = ['fit', 'row', 'ignore'];

export const TIME_UNITS = { h: 3600, min: 60, s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, ps: 1e-12 };
export type TimeUnit = keyof typeof TIME_UNITS;

/** What a table can hold: any kind of curve, and whatever raw data a technique merges in. */
export interface TableKinds extends CurveKinds {}

export type TableKind = keyof TableKinds;

/** Everything that a bare table may leave open. */
export interface TableChoices {
  kind: TableKind;
  xUnit: TimeUnit;
  /** The level that G decays to in the file. */
  baseline: 0 | 1;
  columns: ColumnRole[];
}

export const tableChoicesSchema = z
  .strictObject({
    kind: z.custom<TableKind>((kind) => typeof kind === 'string'),
    xUnit: z.enum(Object.keys(TIME_UNITS) as TimeUnit[]),
    baseline: z.literal([0, 1]),
    columns: z.array(z.enum(COLUMN_ROLES)),
  })
  .partial();

/** One of the things that a table can be read as. */
export interface TableOffer {
  kind: TableKind;
  /** As in the middle of a sentence. */
  label: string;
  /** Beside the idle ones. */
  roles: ColumnRole[];
  /** Where the usual names of the roles would mislead. */
  roleLabels?: Partial<Record<ColumnRole, string>>;
  /** What its x is called, where that is a time. */
  xNoun?: string;
}

export interface TableLayout {
  choices: TableChoices;
  /** The choices that make a difference to this table, and those among them that are in doubt. */
  relevant: (keyof TableChoices)[];
  guessed: (keyof TableChoices)[];
  /** Why it is taken for its kind, and the kind with nearly as good a claim. */
  reasons: string[];
  rival?: TableKind;
  /** x counts channels or frames, and is a time only if the user gives it a unit. */
  countsRows: boolean;
  offers: TableOffer[];
  titles: string[];
  /** The first rows, for the preview. */
  sample: number[][];
}

/** The choices that read the table in the same way again. */
export function settledChoices({ choices, relevant, countsRows }: TableLayout): Partial<TableChoices> {
  const settled = relevant.filter((key) => key !== 'xUnit' || !countsRows);
  return Object.fromEntries(settled.map((key) => [key, choices[key]]));
}

export const offerOf = ({ offers }: TableLayout, wanted: TableKind): TableOffer =>
  offers.find(({ kind }) => kind === wanted) ?? offers[0];

/** The table could not be read as it was understood, which the user may be able to put right. */
export class TableError extends InputError {
  constructor(
    message: string,
    readonly layout: TableLayout,
  ) {
    super(message);
  }
}

const UNIT_SPELLINGS: [TimeUnit, RegExp][] = [
  ['h', /^(h|hrs?|hours?)$/],
  ['min', /^(mins?|minutes?)$/],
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
