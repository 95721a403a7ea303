import Papa from 'papaparse';
import * as z from 'zod';
import { createCurve, CURVE_KINDS, type Curve } from '../data/curve';
import { decodeText } from '../data/decode-text';
import { quoted } from '../data/errors';
import { unguardText } from '../data/spreadsheet-text';
import type { Format } from './format';
import type { Source } from './source';
import { parseNumber } from './text/numbers';

/** One row a point, and then a column for each run. A curve starts at each row that has a name and facts. */
export const CURVE_COLUMNS = [
  'curve',
  'x',
  'y',
  'sigma',
  'model',
  'residual',
  'shown y',
  'shown model',
  'file sigma',
  'status',
  'facts',
];

const rates = z.array(z.number().positive()).max(2);

const factsSchema = z.object({
  points: z.int(),
  kind: z.enum(CURVE_KINDS),
  correlation: z.enum(['auto', 'cross']).nullable(),
  channels: z.array(z.string()),
  countRates: rates,
  duration: z.number().positive().nullable(),
  run: z.string().nullable(),
  series: z.string().nullable(),
  repeats: z.array(z.object({ name: z.string(), countRates: rates })),
});

export type CurveFacts = z.output<typeof factsSchema>;

function curveFrom(source: Source, rows: string[][], firstLine: number): Curve {
  const cell = (row: string[], title: string): string => row[CURVE_COLUMNS.indexOf(title)] ?? '';
  let facts: CurveFacts;
  try {
    facts = factsSchema.parse(JSON.parse(unguardText(cell(rows[0], 'facts'))));
  } catch {
    throw source.error('The facts of this curve are damaged or truncated.', firstLine);
  }
  const { points, repeats, ...rest } = facts;
  if (rows.length < points) source.warnTruncated(`after ${rows.length} of a curve's ${points} points`);
  if (repeats.length > rows[0].length) throw source.error('This curve lacks the columns of its runs.', firstLine);
  const column = (j: number): Float64Array =>
    Float64Array.from(rows, (row, i) => {
      const value = row[j] ? parseNumber(row[j]) : NaN;
      if (value === undefined) throw source.error(`${quoted(row[j])} is not a number.`, firstLine + i);
      return value;
    });
  const [x, y, sigma] = ['x', 'y', 'file sigma'].map((title) => column(CURVE_COLUMNS.indexOf(title)));
  return createCurve({
    ...rest,
    name: unguardText(cell(rows[0], 'curve')),
    x,
    y,
    sigma: sigma.every(Number.isNaN) ? null : sigma,
    repeats: repeats.map((repeat, k) => ({ ...repeat, y: column(CURVE_COLUMNS.length + k), traces: [] })),
  });
}

function read(source: Source): Curve[] {
  const delimiter = /^"?curve"?(.)/.exec(source.head)?.[1];
  const [header, ...all] = Papa.parse<string[]>(decodeText(source.bytes).trim(), {
    delimiter,
    skipEmptyLines: 'greedy',
  }).data;
  const rows = all.at(-1)?.length === header.length ? all : all.slice(0, -1);
  if (rows.length < all.length) source.warnTruncated('in the middle of a row');
  const starts = rows.flatMap((row, i) => (i === 0 || row[CURVE_COLUMNS.indexOf('facts')] ? [i] : []));
  return starts.map((start, k) => curveFrom(source, rows.slice(start, starts[k + 1]), start + 1));
}

export const tauscopeCurves: Format = {
  name: 'Tauscope curves',
  recognises: ({ head }) =>
    head.slice(0, 200).replaceAll('"', '').replace(/[;\t]/g, ',').startsWith(CURVE_COLUMNS.join()),
  read: (source) => ({ curves: read(source) }),
};
