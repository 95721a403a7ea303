import type { Curve } from '../data/curve';
import { InputError } from '../data/errors';
import { formatQuantity } from '../data/format-number';
import type { OpenedCurve } from '../document/curve-edits';
import type { ReadingCommand } from '../workflow/flags';
import { curvesIn, type OpenedFile } from '../workflow/open/opened-file';
import { warningsOf } from '../workflow/open/warnings';
import { openPaths } from './files';
import { openOptionsOf, type ReadFlags } from './options';
import { oneLine, printJson, printTable, printWarnings } from './print';

function described({
  name,
  kind,
  x,
  y,
  sigma,
  correlation,
  channels,
  countRates,
  duration,
  run,
  series,
  truth,
}: Curve) {
  const rates = countRates.length > 0 ? countRates : null;
  return { name, kind, x, y, sigma, correlation, channels, countRates: rates, duration, run, series, truth };
}

function summary({ name, kind, x, sigma, correlation, countRates, duration }: Curve, index: number): string[] {
  const unit = kind === 'xy' ? '' : 's';
  return [
    `${index}`,
    name,
    correlation ?? kind,
    `${x.length}`,
    `${formatQuantity(x[0], unit)} to ${formatQuantity(x[x.length - 1], unit)}`,
    sigma ? 'yes' : 'no',
    countRates.map((rate) => formatQuantity(rate, 'Hz')).join(', '),
    duration ? formatQuantity(duration, 's') : '',
  ];
}

function photonsIn(opened: OpenedFile) {
  if (opened.type !== 'raw' || opened.reading.raw.type !== 'photons') return [];
  const { duration, tick, microBin, detectors } = opened.reading.raw.summary;
  const channels = Object.fromEntries(detectors.map(({ channel, photons }) => [channel, photons]));
  return [{ file: opened.origin.file, duration, channels, tick, microBin }];
}

export async function read(file: string, flags: ReadFlags): Promise<void> {
  const opened = await openPaths([file], await openOptionsOf(flags, { everyKind: true }));
  const found = opened.flatMap(curvesIn);
  if (found.length === 0 && !opened.some(({ type }) => type === 'curves' || type === 'raw'))
    throw new InputError(`${file}: This is a model or an empty session, not a measurement.`);
  printReading(opened, found, flags.json);
}

export const readingCommand =
  ({ openOptions, curves }: ReadingCommand) =>
  async (paths: string[], flags: ReadFlags): Promise<void> => {
    const opened = await openPaths(paths, await openOptionsOf(flags, openOptions(flags)));
    printReading(opened, curves(opened, paths), flags.json);
  };

function printReading(opened: OpenedFile[], found: OpenedCurve[], asJson = false): void {
  const tables = opened.flatMap((one) =>
    one.type === 'curves' && one.reading.fits ? [{ file: one.origin.file, ...one.reading.fits }] : [],
  );
  const photonFiles = opened.flatMap(photonsIn);
  const curves = found.map(({ curve, origin }) =>
    opened.length > 1 ? { ...curve, name: `${origin.file}: ${curve.name}` } : curve,
  );
  const warnings = warningsOf(opened);
  if (asJson)
    return printJson({
      curves: found.map(({ curve, origin, setup }) => ({ file: origin.file, ...described(curve), setup })),
      ...(tables.length > 0 && { tables }),
      ...(photonFiles.length > 0 && { photons: photonFiles[0] }),
      ...(photonFiles.length > 1 && { photonFiles }),
      warnings,
    });
  for (const { file, duration, channels } of photonFiles) {
    const counts = Object.entries(channels).map(([channel, photons]) => `${photons} in channel ${channel}`);
    process.stdout.write(`${oneLine(`${file}: ${formatQuantity(duration, 's')} of photons, ${counts.join(', ')}`)}\n`);
  }
  for (const table of tables)
    process.stdout.write(
      `${oneLine(`${table.file}: ${table.names.length} fits, with ${table.columns.map(({ name }) => name).join(', ')}`)}\n`,
    );
  if (curves.length > 0)
    printTable([['index', 'curve', 'kind', 'points', 'x', 'sigma', 'count rate', 'duration'], ...curves.map(summary)]);
  printWarnings(warnings);
}
