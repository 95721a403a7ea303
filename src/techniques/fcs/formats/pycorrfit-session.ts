import { parse } from 'yaml';
import * as z from 'zod';
import type { Curve, Range, Trace } from '../../../data/curve';
import { decodeText } from '../../../data/decode-text';
import { InputError } from '../../../data/errors';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import { Source } from '../../../formats/source';
import { readBlock } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { correlationCurve } from '../correlation';
import { traceOf, withRates } from './parts';

/** How PyCorrFit was fitting one curve, in its own terms and units. */
export interface PyCorrFitPage {
  modelId: number;
  /** The text of a user's model, which has an id from 7001. */
  modelText?: string;
  values: number[];
  free: boolean[];
  bounds: Range[];
  /** In seconds. */
  range: Range;
  /** 0 none, 1 scatter about a spline, 2 about the model, 3 and up an external set. */
  weighting: number;
  algorithm: string;
  /** Hz for each channel; 0 for none. */
  backgrounds: number[];
  normalised: boolean;
  fittedGlobally: boolean;
}

export interface PyCorrFitSession {
  /** One for each curve, in the same order. */
  pages: PyCorrFitPage[];
  comment: string;
}

const number = z.union([z.number(), z.literal([Infinity, -Infinity]), z.string().transform(Number).pipe(z.number())]);
const flag = z.union([z.boolean(), z.number()]).transform(Boolean);
const LARGEST_YAML = 20_000_000;

/** Old files stop after the fifth item. */
const pagesSchema = z.array(
  z.tuple(
    [
      z.union([z.string(), z.number()]).transform((label) => /\d+/.exec(String(label))?.[0] ?? ''),
      z.int(),
      z.array(number),
      z.array(flag),
      z.tuple([z.int(), z.int()]),
      z.array(z.unknown()).nullish(),
      z.union([z.array(z.int().nullable()), z.int().transform((row) => [row])]).nullish(),
      flag.nullish(),
      z.int().nullish(),
      z.array(z.tuple([number, number])).nullish(),
    ],
    z.unknown(),
  ),
);

class Members {
  private readonly byName;

  constructor(readonly source: Source) {
    this.byName = new Map(source.members.map((member) => [member.name, member]));
  }

  async text(name: string): Promise<string | undefined> {
    const bytes = await this.byName.get(name)?.read();
    return bytes && decodeText(bytes);
  }

  async yaml(name: string): Promise<unknown> {
    const text = (await this.text(name)) ?? '';
    try {
      if (text.length > LARGEST_YAML) throw new Error('too large');
      return parse(text, { logLevel: 'error' });
    } catch {
      throw this.source.error(`Its ${name} is damaged.`);
    }
  }

  async columns(name: string, fewestColumns = 2): Promise<Float64Array[] | undefined> {
    const bytes = await this.byName.get(name)?.read();
    if (!bytes) return undefined;
    const member = new Source(`${this.source.name}/${name}`, bytes);
    if (member.head.startsWith('# tau only')) return undefined;
    const first = member.lines.findIndex((line) => !line.startsWith('#'));
    const { columns, rowCount } = readBlock(member, Math.max(0, first), { separator: /\s*,\s*|\s+/, fewestColumns });
    return rowCount > 0 ? columns : undefined;
  }

  async trace(name: string): Promise<Trace | undefined> {
    const [time, rate] = (await this.columns(name)) ?? [];
    return time && traceOf(inUnit(time, 1e-3), rate, 1e3);
  }
}

/** An external set of weights is a sigma for every row, or for those of the fit range only. */
async function externalSigma(members: Members, page: string, set: number, rows: number[], length: number) {
  const listed = ((await members.text('externalweights.txt')) ?? '').split(/\r?\n/).map((line) => line.split('\t'));
  const name = listed.flatMap(([owner, title]) => (owner.trim() === page ? [title?.trim()] : [])).sort()[set];
  const [stored] = (await members.columns(`externalweights_data${page}_${name}.csv`, 1)) ?? [];
  if (!stored || stored.length === length) return stored ?? null;
  if (stored.length !== rows[1] - rows[0]) return null;
  const sigma = new Float64Array(length);
  sigma.set(stored, rows[0]);
  return sigma;
}

async function read(source: Source) {
  const members = new Members(source);
  const stored = pagesSchema.safeParse(await members.yaml('Parameters.yaml'));
  if (!stored.success) throw new InputError(`${source.name}: Its Parameters.yaml is not a list of PyCorrFit pages.`);
  const titles = ((await members.text('comments.txt')) ?? '').split(/\r?\n/);
  const backgrounds = ((await members.text('backgrounds.csv')) ?? '')
    .split(/\r?\n/)
    .map((line) => 1e3 * (positiveNumber(line) ?? 0));
  const supplements = z
    .array(z.array(z.unknown()))
    .catch([])
    .parse(await members.yaml('Supplements.yaml').catch(() => []));
  const global = new Set(
    supplements.flatMap(([page, , , partners]) =>
      Array.isArray(partners) && partners.length > 1 ? [String(page)] : [],
    ),
  );

  const curves: Curve[] = [];
  const pages: PyCorrFitPage[] = [];
  for (const [
    i,
    [page, modelId, values, free, [first, end], fitting, backgroundRows, cross, normalisedBy, bounds],
  ] of stored.data.entries()) {
    const [lags, y] = (await members.columns(`data${page}.csv`)) ?? [];
    if (!lags?.some((lag, row) => lag > 0 && lag < Infinity && y[row] > -1)) {
      source.warn(`Page ${page} has a model but no data, and was left out.`);
      continue;
    }
    const x = inUnit(lags, 1e-3);
    const rows = [Math.max(0, Math.min(first, x.length - 1)), end <= first || end > x.length ? x.length : end];
    const weighting = Number(fitting?.[0]) || 0;
    const single = (await members.trace(`trace${page}.csv`)) ?? (await members.trace(`trace${page}A.csv`));
    const measured = withRates(cross ? [single, await members.trace(`trace${page}B.csv`)] : [single]);
    curves.push(
      correlationCurve({
        ...measured,
        name: titles[i]?.trim() || `Page ${page}`,
        x,
        y,
        sigma: weighting >= 3 ? await externalSigma(members, page, weighting - 3, rows, x.length) : null,
        correlation: cross ? 'cross' : 'auto',
        duration: single?.time.at(-1) || null,
      }),
    );
    pages.push({
      modelId,
      modelText: await members.text(`model_${modelId}.txt`),
      values,
      free,
      bounds: bounds ?? [],
      range: [x[rows[0]], x[Math.max(0, rows[1] - 1)]],
      weighting,
      algorithm: String(fitting?.[3] ?? 'Lev-Mar'),
      backgrounds: (cross ? [0, 1] : [0]).map((channel) => backgrounds[backgroundRows?.[channel] ?? -1] ?? 0),
      normalised: normalisedBy != null,
      fittedGlobally: global.has(page),
    });
  }
  return { curves, pycorrfit: { pages, comment: titles.slice(stored.data.length).join('\n').trim() } };
}

declare module '../../../formats/format' {
  interface Reading {
    /** For a PyCorrFit session: how each curve was being fitted. */
    pycorrfit?: PyCorrFitSession;
  }
}

export const pycorrfitSession: Format = {
  name: 'PyCorrFit session',
  rank: 'archive',
  recognises: ({ members }) => members.some(({ name }) => name === 'Parameters.yaml'),
  read,
};
