import type { Curve } from '../../data/curve';
import { InputError, quoted } from '../../data/errors';
import { curveOf, requestOf } from '../../document/requests';
import { seriesOf } from '../../document/series';
import type { Entry, Session } from '../../document/session';
import { correctedCurve } from '../../fit/prepare';
import { CURVE_COLUMNS, type CurveFacts } from '../../formats/tauscope-curves';
import { delimitedText } from './delimited';
import { statusOf, type Cell } from './result-table';

/** The curve as it was fitted. A correction that was refused has corrected nothing. */
function fittedCurve(entry: Entry): Curve {
  return entry.result?.status === 'failed' || !entry.included
    ? curveOf(entry)
    : correctedCurve({ ...requestOf(entry), curve: curveOf(entry) }).curve;
}

function curveRows(entry: Entry, session: Session, runColumns: number): Cell[][] {
  const curve = fittedCurve(entry);
  const { kind, untimed, correlation, channels, countRates, duration, run, series, repeats } = curve;
  const inFile = (key: string | null): string | null => key && `${entry.origin.file} ${key}`;
  const facts: CurveFacts = {
    ...{ points: curve.x.length, kind, untimed, correlation, channels, countRates, duration },
    ...{
      run: inFile(run),
      series: inFile(series),
      repeats: repeats.map(({ name, countRates }) => ({ name, countRates })),
    },
  };
  const fitted = seriesOf(entry);
  const shown = session.normalisation === 'none' ? fitted : seriesOf(entry, session.normalisation);
  return Array.from(curve.x, (x, i) => [
    ...[
      entry.name,
      x,
      curve.y[i],
      fitted.sigma?.[i] ?? null,
      fitted.model[i],
      fitted.residual[i],
      shown.y[i],
      shown.model[i],
      curve.sigma?.[i] ?? null,
    ],
    ...(i === 0 ? [statusOf(entry), JSON.stringify(facts)] : [null, null]),
    ...Array.from({ length: runColumns }, (_, k) => repeats[k]?.y[i] ?? null),
  ]);
}

/** The numbers behind the plot as CSV, a piece a curve. formats/tauscope-curves.ts reads them back. */
export function* curveCsvParts(entries: Entry[], session: Session): Generator<string> {
  const runColumns = entries.reduce((most, { curve }) => Math.max(most, curve.repeats.length), 0);
  yield delimitedText([[...CURVE_COLUMNS, ...Array.from({ length: runColumns }, (_, k) => `run ${k + 1}`)]]);
  for (const entry of entries) yield delimitedText(curveRows(entry, session, runColumns));
}

/** For the header of another program's file, which a spreadsheet may open too. */
const plainLine = (text: string): string => text.replace(/[\p{Cc},;"]+/gu, ' ').replace(/^[\s=+\-@]+/, '');
const row = (...numbers: number[]): string => numbers.map((value) => value.toExponential(12)).join('\t');

function correlationOf(entry: Entry): Curve {
  if (entry.curve.kind === 'correlation') return fittedCurve(entry);
  throw new InputError(`${quoted(entry.name)} is not a correlation, so it cannot be written in this format.`);
}

/** Over the fit range, as PyCorrFit exports; without a model, every point. */
export function pycorrfitCsv(entry: Entry): string {
  const { x, y, correlation, countRates, duration, traces } = correlationOf(entry);
  const { model, sigma } = seriesOf(entry);
  const fitted = [...x.keys()].filter((i) => Number.isFinite(model[i]));
  const titles = [
    'Channel (tau [s])',
    'Experimental correlation',
    ...(fitted.length > 0 ? ['Fitted correlation', 'Residuals'] : []),
    ...(sigma ? ['Weights [sigma]'] : []),
  ];
  return [
    '# This file was created using Tauscope, in the layout of PyCorrFit.',
    `# filename/title\t${plainLine(entry.name)}`,
    `# Type AC/CC\t${correlation === 'cross' ? 'Cross-correlation' : 'Autocorrelation'}`,
    `# Fit status\t${statusOf(entry)}`,
    ...(duration ? [`#   duration [s]\t${duration}`] : []),
    ...countRates.map((rate, k) => `#   avg. signal ${'AB'[k]} [kHz]\t${rate / 1e3}`),
    `# ${titles.join('\t')}`,
    ...(fitted.length > 0
      ? fitted.map((i) => row(x[i], y[i], model[i], y[i] - model[i], ...(sigma ? [sigma[i]] : [])))
      : Array.from(x, (lag, i) => row(lag, y[i]))),
    ...traces.flatMap(({ time, rate }, k) => [
      '#',
      k ? '# BEGIN SECOND TRACE' : '# BEGIN TRACE',
      '# Time [s]\tIntensity trace [kHz]',
      ...Array.from(time, (at, i) => row(at, rate[i] / 1e3)),
    ]),
    '',
  ].join('\n');
}

/** PAM wants a standard error at every lag and at least one segment. With no error to give, it copies G there itself. */
export function pamCor(entry: Entry): string {
  const { x, y, sigma, channels, correlation, countRates, repeats } = correlationOf(entry);
  const error =
    seriesOf({ ...entry, setup: { ...entry.setup, range: [-Infinity, Infinity], weights: 'best' } }).sigma ??
    sigma ??
    y;
  const segments = repeats.length > 0 ? repeats.map((repeat) => repeat.y) : [y];
  const [first = 'A', second = correlation === 'cross' ? 'B' : first] = channels.map(plainLine);
  return [
    `Correlation file for: ${plainLine(entry.name)} of Channels ${first} cross ${second}`,
    ...[0, 1].map((k) => `Count rate channel ${k + 1} [kHz]: ${(countRates[k] ?? countRates[0] ?? 0) / 1e3}`),
    `Valid bins: ${segments.map((_, k) => k + 1).join(' ')}`,
    'Data starts here: ',
    ...Array.from(x, (lag, i) => row(lag, y[i], error[i] || 0, ...segments.map((segment) => segment[i]))),
    '',
  ].join('\n');
}
