import type { Curve } from '../data/curve';
import { InputError } from '../data/errors';
import { formatQuantity } from '../data/format-number';
import type { ReadOptions } from '../formats/format';
import { curvesIn } from '../session/opened-curves';
import { openPaths, warningsOf } from './files';
import { oneLine, printJson, printTable, printWarnings } from './print';

function described({ name, kind, x, y, sigma, correlation, channels, countRates, duration, run, series }: Curve) {
  const rates = countRates.length > 0 ? countRates : null;
  return { name, kind, x, y, sigma, correlation, channels, countRates: rates, duration, run, series };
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

export async function read(file: string, options: ReadOptions & { json?: boolean }): Promise<void> {
  const opened = await openPaths([file], options);
  const found = opened.flatMap(curvesIn);
  const tables = opened.flatMap((one) =>
    one.type === 'curves' && one.reading.fits ? [{ file: one.origin.file, ...one.reading.fits }] : [],
  );
  if (found.length + tables.length === 0)
    throw new InputError(`${file}: This is a model or an empty session, not a measurement.`);
  const curves = found.map(({ curve, origin }) =>
    opened.length > 1 ? { ...curve, name: `${origin.file}: ${curve.name}` } : curve,
  );
  const warnings = warningsOf(opened);
  if (options.json)
    return printJson({
      curves: found.map(({ curve, origin, setup }) => ({ file: origin.file, ...described(curve), setup })),
      ...(tables.length > 0 && { tables }),
      warnings,
    });
  for (const table of tables)
    process.stdout.write(
      `${oneLine(`${table.file}: ${table.names.length} fits, with ${table.columns.map(({ name }) => name).join(', ')}`)}\n`,
    );
  if (curves.length > 0)
    printTable([['index', 'curve', 'kind', 'points', 'x', 'sigma', 'count rate', 'duration'], ...curves.map(summary)]);
  printWarnings(warnings);
}
