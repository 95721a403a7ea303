import { meanOf, repeatOf } from '../../../data/average';
import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import { columnCurves } from '../../../formats/table/columns';
import { ascends, blockStarts, numbersOf, pointsOf, type TableView } from '../../../formats/table/evidence';
import type { Column } from '../../../formats/table/grid';
import { TIME_UNITS, type TimeUnit } from '../../../formats/table/layout';
import { curvesWithErrors } from '../../../formats/table/plain';
import type { Claim, TableReader } from '../../../formats/table/table-reader';
import { says } from '../../../formats/table/titles';
import { median, quantile, risingShare } from '../../../numerics/summary';
import { minusOne } from './parts';

/** The unit that puts the first lag, the decay and the last lag nearest to where FCS usually has them. */
function guessUnit(x: number[], y: number[]): TimeUnit {
  const usable = x.flatMap((lag, i) => (lag > 0 && y[i] > -0.99 ? [i] : []));
  if (usable.length < 2) return 's';
  const levels = usable.map((i) => y[i]);
  const half = (quantile(levels, 0.8) + quantile(levels, 0.1)) / 2;
  const decayed = usable[Math.min(usable.length - 1, levels.filter((level) => level > half).length)];
  const decades = [x[usable[0]], x[decayed], x[usable[usable.length - 1]]].map(Math.log10);
  const usual = [-6.3, -3.5, 0.3];
  const distance = (unit: TimeUnit): number =>
    decades.reduce(
      (total, decade, i) => total + (decade + Math.log10(TIME_UNITS[unit]) - usual[i]) ** 2,
      unit === 's' ? -3 : 0,
    );
  return (['s', 'ms', 'µs', 'ns'] as const).reduce((best, unit) => (distance(unit) < distance(best) ? unit : best));
}

/** G + 1 lingers near 1 at the later lags, though a very short record may sag below that at the last. */
function levelOf(y: number[]): { baseline: 0 | 1; sure: boolean } {
  const tail = median(y.slice(Math.floor(0.85 * y.length)));
  const later = median(y.slice(Math.floor(0.5 * y.length), Math.ceil(0.85 * y.length)));
  if (Math.abs(tail - 1) < 0.3 || (later > 0.9 && later < 1.1 && tail > 0.1)) return { baseline: 1, sure: false };
  return { baseline: 0, sure: tail < 0.3 && !(later > 0.9 && later < 1.1) };
}

/** Correlators space their lags in growing steps, over several decades. */
function growsOverDecades(x: number[]): boolean {
  const positive = x.filter((value) => value > 0);
  const last = positive[positive.length - 1];
  const ratio = positive[0] < 1e-3 ? 100 : 1000;
  return x[0] >= 0 && last > ratio * positive[0] && median(positive) < 0.1 * last;
}

function weigh(view: TableView): Claim {
  const { columns, options } = view;
  const { roles, doubtsRoles } = curvesWithErrors(view);
  // G is never −1 for long. QuickFit writes such a column beside it.
  const isNoG = (j: number): boolean =>
    !columns[j].title && j > roles.indexOf('y') && median(numbersOf(columns[j])) < -0.5;
  const [xColumn, yColumn] = [columns[roles.indexOf('x')], columns[roles.indexOf('y')] as Column | undefined];
  if (!yColumn) return { clues: [], roles };
  const { x, y } = pointsOf(xColumn, yColumn);
  const isLogarithmic = growsOverDecades(x);
  const named = view.data.find(({ title }) => /^g(?![a-z]{2})|corr(?!ect)|[ac]cf/i.test(title));
  const isStacked = blockStarts(numbersOf(xColumn)).length > 1 || [...roles.keys()].some(isNoG);
  const isQuickFit =
    isStacked && isLogarithmic && x[x.length - 1] < 100 && columns.length <= 3 && columns.every(({ title }) => !title);
  return {
    ...(isQuickFit && { format: 'QuickFit3 curves', xUnit: 's' }),
    clues: [
      isQuickFit && [1, 'it has the layout of QuickFit3, whose lags are in seconds'],
      options.baseline !== undefined && [6, 'a baseline was given'],
      /lag|tau|τ/i.test(xColumn.title) && [3.5, `x is titled ${quoted(xColumn.title)}`],
      named && [3.5, `a column is titled ${quoted(named.title)}`],
      isLogarithmic && [
        xColumn.title.toLowerCase() === 'x' ? 5 : 3,
        'x grows over decades, as the lags of a correlator do',
      ],
      risingShare(y) > 0.85 && !named && [-2, 'the data rise, as in a titration'],
      !isLogarithmic &&
        (!!options.xUnit || (x[0] >= 0 && (x[0] || x[1]) < 1e-3 && ascends(numbersOf(xColumn)))) && [
          1.2,
          'x could be short lags',
        ],
    ],
    roles: roles.map((role, j) => (role === 'y' && isNoG(j) ? 'ignore' : role)),
    doubtsRoles,
  };
}

/** A column that is the average of the others keeps them as its runs, and so is not counted as one more. */
function withAverageMarked(curves: Curve[]): Curve[] {
  const [average, ...more] = curves.filter(({ name }) => says(name, /^(average|avg|mean)$/));
  const runs = curves.filter((curve) => curve !== average);
  if (!average || more.length > 0 || runs.length < 2) return curves;
  const isAlike = runs.every(({ x }) => x.length === average.x.length && x.every((lag, i) => lag === average.x[i]));
  const offBy = (y: Float64Array): number => median(y.map((value, i) => Math.abs(value - average.y[i])));
  const isTheirs = isAlike && offBy(meanOf(runs.map(({ y }) => y))) < 0.5 * offBy(runs[0].y);
  const marked = {
    ...average,
    run: 'average',
    ...(isTheirs ? { repeats: runs.map(repeatOf) } : { series: average.name }),
  };
  return curves.map((curve) => (curve === average ? marked : curve));
}

export const correlationTable: TableReader = {
  kind: 'correlation',
  label: 'correlation curves',
  roles: ['x', 'y', 'sigma', 'weight'],
  xNoun: 'lag',
  weigh,
  guessUnit,
  guessBaseline: (y, title) => (/\+\s*1(?!\d)/.test(title) ? { baseline: 1, sure: true } : levelOf(y)),
  read(table) {
    const { baseline } = table.layout.choices;
    const curves = columnCurves(table, 'correlation').map((curve) =>
      baseline ? { ...curve, y: minusOne(curve.y) } : curve,
    );
    return { curves: withAverageMarked(curves) };
  },
};
