import { quoted } from '../../../data/errors';
import type { Reading } from '../../../formats/format';
import { checkedColumn, fromEachColumn, positionsOf, xAt } from '../../../formats/table/columns';
import {
  areWhole,
  isEvenlySpaced,
  numbersOf,
  scatterOf,
  someOf,
  type TableView,
} from '../../../formats/table/evidence';
import { TIME_UNITS, type TimeUnit } from '../../../formats/table/layout';
import { rolesAmong, titled, type Claim, type Table, type TableReader } from '../../../formats/table/table-reader';
import { says, unitOfTitle, wordsOf } from '../../../formats/table/titles';
import { mean } from '../../../numerics/summary';
import { coarse } from '../scan/column-signal';
import type { IntensityTrace, TraceChannel } from './process-trace';

declare module '../../../formats/table/layout' {
  interface TableKinds {
    trace: true;
  }
}

const FEWEST_BINS = 256;
const HERTZ: Partial<Record<string, number>> = { hz: 1, cps: 1, khz: 1e3, kcps: 1e3, mhz: 1e6, mcps: 1e6 };
const COUNTS = /^(counts?|cts|photons)$/;

function varianceOf(values: Float64Array): number {
  const level = mean(values);
  return mean(values.map((value) => (value - level) ** 2));
}

const isLight = (values: Float64Array): boolean =>
  values.length >= FEWEST_BINS && values.filter((value) => value < 0).length < 0.05 * values.length;

/** Noisy all along, and with no shape that outlasts a sixteenth of it. */
function fluctuates(values: Float64Array): boolean {
  const variance = varianceOf(values);
  const spreads = Array.from({ length: 4 }, (_, k) =>
    varianceOf(values.subarray(Math.floor((k * values.length) / 4), Math.floor(((k + 1) * values.length) / 4))),
  );
  return (
    varianceOf(coarse(values, 16)) < 0.4 * variance &&
    spreads.filter((spread) => spread > 0.05 * variance).length >= 3 &&
    scatterOf(values) > 0.02 * Math.sqrt(variance)
  );
}

function weigh(view: TableView): Claim {
  const { x, data, options } = view;
  const roles = rolesAmong(view, ['x', 'y']);
  const judged = someOf(data, 4).map(numbersOf);
  const times = x && numbersOf(x);
  if (!judged.some(isLight) || (times && !isEvenlySpaced(times)) || /lag|tau|τ/i.test(x?.title ?? ''))
    return { clues: [], roles };
  const steady = judged.filter((values) => isLight(values) && fluctuates(values));
  const unit = options.xUnit ?? unitOfTitle(x?.title ?? '');
  const span = times && unit ? (times[times.length - 1] - times[0]) * TIME_UNITS[unit] : NaN;
  return {
    clues: [
      steady.length >= judged.length / 2 && [
        steady.every(areWhole) ? 3.2 : 2.4,
        'the data fluctuate about one level, in even bins',
      ],
      span > 1e-3 && judged[0].length >= 1000 && [0.8, 'it has many bins of time'],
      span < 1e-5 && [-2, 'it spans too short a time'],
      titled(3, data, /^(rate|countrate|[km]?(hz|cps))$/) ?? titled(1, data, /^(counts?|cts|photons|intensity)$/),
    ],
    roles,
  };
}

function unitOf(title: string, values: Float64Array): TraceChannel['unit'] {
  const rate = wordsOf(title.replace(/(k?)(?:counts|cts)\s?\/\s?s\b/i, '$1cps').toLowerCase()).findLast((word) =>
    Object.hasOwn(HERTZ, word),
  );
  return HERTZ[rate ?? ''] ?? (says(title, COUNTS) && areWhole(values) ? 'counts' : null);
}

function binTimeOf(table: Table, rows: number[]): number | null {
  const axis = positionsOf(table, 'x').at(0);
  if (axis === undefined) return null;
  const times = xAt(table, axis, rows);
  const step = (times[times.length - 1] - times[0]) / (times.length - 1);
  // Late times may be printed with too few digits to tell the bins apart.
  if (!(step > 0) || times.some((time, i) => Math.abs(time - times[0] - i * step) > step + 1e-5 * Math.abs(time)))
    throw table.source.error('The times of an intensity trace must rise in even steps, with no gap.');
  return table.layout.countsRows ? null : step;
}

function read(table: Table): Reading {
  const { source, grid } = table;
  const positions = positionsOf(table, 'y');
  if (positions.length === 0) throw source.error('The table needs a column of intensities.');
  const titles = positions.map((j) => grid.columns[j].title);
  const areNames = positions.length > 1 && !titles.includes('') && new Set(titles).size === titles.length;
  const channels = fromEachColumn(table, positions, (j): TraceChannel[] => {
    const { title, values } = checkedColumn(table, j);
    const gap = grid.rows.at(values.includes(NaN) ? values.findIndex(Number.isNaN) : Infinity);
    if (gap) throw source.error(`A trace cannot have a gap such as ${quoted(gap.cells[j] ?? '')}.`, gap.line);
    return [{ name: areNames ? title : `Ch${positions.indexOf(j) + 1}`, values, unit: unitOf(title, values) }];
  });
  const content: IntensityTrace = { file: source.name, binTime: binTimeOf(table, [...grid.rows.keys()]), channels };
  return { curves: [], rawData: { type: 'trace', content } };
}

/** Bins are rarely longer than a tenth of a second. */
function guessUnit(x: number[]): TimeUnit {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  return step < 0.05 ? 's' : step < 5 ? 'ms' : 'µs';
}

export const traceTable: TableReader = {
  kind: 'trace',
  label: 'intensity traces',
  roles: ['x', 'y'],
  xNoun: 'time',
  canBeUntimed: true,
  isRaw: true,
  weigh,
  guessUnit,
  read,
};
