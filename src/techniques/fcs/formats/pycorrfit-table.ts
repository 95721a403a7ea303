import type { Curve } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { TIME_UNITS, timeUnitOf } from '../../../formats/table/layout';
import { findLine, readBlock } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { headHas, opensWith, plainText } from '../../../formats/text/plain-text';
import { mean } from '../../../numerics/summary';
import { correlationCurve } from '../correlation';
import { knownRates, traceOf } from './parts';

/** Any line that is no comment and has a number, so that a damaged first row is not taken for a title. */
const NUMBERS = /^[-+.\d]|^[^#"].*\s[-+.]?\d[-+.\de]*$/i;

function readRows(source: Source, from: number) {
  const first = findLine(source, NUMBERS, from);
  if (first < 0) return undefined;
  return { first, ...readBlock(source, first, { endsAt: /^"?#/ }) };
}

function read(source: Source): Curve[] {
  if (opensWith(source, /this is not correlation data/)) {
    throw source.error('This is a table of fit statistics from PyCorrFit, not a curve.');
  }
  const data = readRows(source, findLine(source, /^#/));
  if (!data) throw source.truncated('before the correlation');
  const comments = plainText(source)
    .lines.slice(0, data.first)
    .map((line) => line.replace(/^\s*#\s*/, ''));
  const field = (key: string): string | undefined =>
    comments
      .find((comment) => comment.startsWith(key))
      ?.slice(key.length)
      .replace(/^[\s,;]+|[\s,;]+$/g, '');

  const traces = [/^#\s*BEGIN TRACE/, /^#\s*BEGIN SECOND TRACE/].flatMap((mark) => {
    const title = findLine(source, mark, data.end);
    const rows = title < 0 ? undefined : readRows(source, title);
    if (title >= 0 && !rows) source.warnTruncated('before the numbers of a trace');
    return rows?.rowCount ? [traceOf(rows.columns[0], rows.columns[1], 1e3)] : [];
  });
  const lagUnit = timeUnitOf(/tau \[(\S+?)\]/.exec(comments.slice(-3).join())?.[1] ?? 's') ?? 's';
  const x = inUnit(data.columns[0], TIME_UNITS[lagUnit]);
  const lastLag = positiveNumber(field('Ival end [ms]'));
  if (lastLag && data.end === source.lines.length && (x.at(-1) ?? 0) < 0.9e-3 * lastLag)
    source.warnTruncated('before the last lag that its header names');

  const type = field('Type AC/CC')?.toLowerCase() ?? '';
  const correlation = type.startsWith('cross') ? 'cross' : type.startsWith('auto') ? 'auto' : null;
  const rates = (correlation === 'cross' ? ['A', 'B'] : ['A']).map((channel, k) => {
    const kilohertz = positiveNumber(field(`avg. signal ${channel} [kHz]`) ?? field('avg. signal [kHz]'));
    return kilohertz ? kilohertz * 1e3 : traces[k] && mean(traces[k].rate);
  });
  const normalisation = field('Normalization');
  if (normalisation && normalisation !== 'None')
    source.warn('PyCorrFit normalised this curve on export, so its amplitude does not give N.');
  // The column that PyCorrFit calls weights holds sigma.
  const hasSigma = data.columns.length >= 5 && comments.slice(-3).some((comment) => comment.includes('Weights'));
  return [
    correlationCurve({
      name: field('filename/title') || source.stem,
      x,
      y: data.columns[1],
      sigma: hasSigma ? data.columns[4] : null,
      correlation,
      countRates: knownRates(rates),
      traces: traces.length === rates.length ? traces : [],
      duration: positiveNumber(field('duration [s]')) ?? (traces[0]?.time.at(-1) || null),
    }),
  ];
}

export const pycorrfitTable: Format = {
  name: 'PyCorrFit table',
  recognises: (source) =>
    opensWith(source, /^#.*(created using (PyCorrFit|Tauscope)|this is not correlation data)/) ||
    headHas(source, /^# (Type AC\/CC|BEGIN TRACE)/),
  read: (source) => ({ curves: read(source) }),
};
