import { formatEstimate, formatNumber } from '../data/format-number';
import { displayUnit } from '../data/units';
import { resolveModel } from '../models/model-spec';
import { median } from '../numerics/summary';
import { estimateOf, quantitiesOf, type FittedCurve } from '../session/result-table';
import { oneLine, printTable } from './print';

/** The results as a person reads them: rounded to their intervals, with the notes underneath. */
export function printFits(fits: FittedCurve[]): void {
  const columns = quantitiesOf(fits.map(({ request }) => resolveModel(request.model))).flatMap((quantity) => {
    const estimates = fits.map((fit) => estimateOf(fit, quantity));
    const values = estimates.flatMap((estimate) => estimate?.value ?? []);
    if (values.length === 0) return [];
    const unit = displayUnit(quantity.unit, median(values));
    const cells = estimates.map((estimate) =>
      estimate ? formatEstimate(estimate.value, estimate.interval, unit) : '',
    );
    return [[quantity.name + (unit.symbol && ` (${unit.symbol})`), ...cells]];
  });
  const manyFiles = fits.some(({ file }) => file !== fits[0].file);
  const names = fits.map(({ file, result }) => (manyFiles ? `${file}: ${result.name}` : result.name));
  const table = [
    ['curve', ...names],
    ...columns,
    ['χ²red', ...fits.map(({ result }) => formatNumber(result.reducedChiSquare))],
    ['status', ...fits.map(({ result }) => result.status)],
  ];
  printTable(table[0].map((_, i) => table.map((column) => column[i])));

  const methods = new Set(fits.flatMap(({ result }) => result.intervalMethod || []));
  const notes = fits.flatMap(({ result }, i) => result.notes.map((note) => oneLine(`${names[i]}: ${note}`)));
  process.stdout.write(['', `Errors are 95% intervals: ${[...methods].join('; ')}.`, ...notes, ''].join('\n'));
}
