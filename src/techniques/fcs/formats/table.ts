import { TIME_UNITS, type TimeUnit } from '../../../formats/table/layout';
import { CLAIMS, type TableReader } from '../../../formats/table/table-reader';
import { median, quantile } from '../../../numerics/summary';

/** Correlators space their lags in growing steps, from well under a hundredth of the unit or over several decades. */
function looksLikeLags(x: number[]): boolean {
  const positive = x.filter((value) => value > 0);
  const n = positive.length;
  if (n === 0 || x[0] < 0) return false;
  return positive[0] < 1e-3 || (positive[n - 1] > 1000 * positive[0] && median(positive) < 0.1 * positive[n - 1]);
}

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

export const correlationTable: TableReader = {
  kind: 'correlation',
  claim({ x, xTitle, yTitle, options }) {
    if (options.baseline !== undefined || /lag|tau|τ/i.test(xTitle) || /^g(?![a-z]{2})|corr|[ac]cf/i.test(yTitle))
      return CLAIMS.titles;
    return options.xUnit || looksLikeLags(x) ? CLAIMS.spacing : CLAIMS.none;
  },
  guessUnit,
  guessBaseline: ({ y, yTitle }) => (/\+\s*1(?!\d)/.test(yTitle) ? { baseline: 1, sure: true } : levelOf(y)),
};
