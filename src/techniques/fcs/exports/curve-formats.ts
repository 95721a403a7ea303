import type { Curve } from '../../../data/curve';
import { InputError, quoted } from '../../../data/errors';
import { seriesOf } from '../../../document/series';
import type { Entry } from '../../../document/session';
import { fittedCurve } from '../../../workflow/export/curve-files';
import type { CurveFormat } from '../../../workflow/export/export-rules';
import { statusOf } from '../../../workflow/export/result-table';

/** For the header of another program's file, which a spreadsheet may open too. */
const plainLine = (text: string): string => text.replace(/[\p{Cc},;"]+/gu, ' ').replace(/^[\s=+\-@]+/, '');

const row = (...numbers: number[]): string => numbers.map((value) => value.toExponential(12)).join('\t');

function correlationIn(entry: Entry): Curve {
  if (entry.curve.kind === 'correlation') return fittedCurve(entry);
  throw new InputError(`${quoted(entry.name)} is not a correlation, so that program cannot read it. Export it as CSV.`);
}

/** Over the fit range, as PyCorrFit exports; without a model, every point. */
function pycorrfitCsv(entry: Entry): string {
  const { x, y, correlation, countRates, duration, traces } = correlationIn(entry);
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
function pamCor(entry: Entry): string {
  const { x, y, sigma, channels, correlation, countRates, repeats } = correlationIn(entry);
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

export const CURVE_FORMATS: CurveFormat[] = [
  { program: 'PyCorrFit', ending: '.csv', write: pycorrfitCsv },
  { program: 'PAM', ending: '.cor', write: pamCor },
];
