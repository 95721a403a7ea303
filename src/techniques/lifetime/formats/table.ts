import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import { columnCurves, fromData, positionsOf } from '../../../formats/table/columns';
import {
  areWhole,
  isEvenlySpaced,
  numbersOf,
  scatterOf,
  someOf,
  type TableView,
} from '../../../formats/table/evidence';
import type { Column } from '../../../formats/table/grid';
import { TIME_UNITS, type TimeUnit } from '../../../formats/table/layout';
import { pairColumns } from '../../../formats/table/pairing';
import { curvesWithErrors } from '../../../formats/table/plain';
import {
  rolesAmong,
  titled,
  type Claim,
  type Clue,
  type Table,
  type TableReader,
} from '../../../formats/table/table-reader';
import { unitOfTitle } from '../../../formats/table/titles';
import { extent, mean, median, quantile } from '../../../numerics/summary';
import { halvesOf, looksStacked, shapeOf } from '../decay';
import { decayCurve, timedDecay } from './decay-curve';

declare module '../../../formats/format' {
  interface ReadOptions {
    /** A single column holds two decays. */
    stacked?: boolean;
  }
  interface Reading {
    /** It has been split for that reason. */
    isSplit?: boolean;
  }
}

const FEWEST_CHANNELS = 32;

/** One peak that stands well clear of the noise, and rises faster than it falls or is narrow. */
function isPulse(counts: Float64Array): boolean {
  if (counts.length < FEWEST_CHANNELS) return false;
  const lowest = quantile(counts, 0.02);
  const above = counts.map((count) => Math.max(0, count - lowest));
  const { peak, halfRise, width } = shapeOf(above);
  const height = above[peak];
  const isSteep = peak - halfRise < 0.3 * width || width < Math.max(4, 0.03 * counts.length);
  // A long lifetime keeps the whole window high, but its rise is all the sharper.
  const standsOut = height > 2.5 * median(above) || (peak - halfRise < 0.15 * width && isTail(above.subarray(peak)));
  // A trace has peaks all over. Two lasers, or two decays in one column, give two.
  const high = above.filter((count) => count > 0.5 * height).length;
  const risesFromBelow = above.subarray(0, peak).some((count) => count < height / 3);
  return isSteep && risesFromBelow && standsOut && height > 12 * scatterOf(counts) && high < 3 * width + 6;
}

/** Highest at the start, and far lower at the end. */
function isTail(counts: Float64Array): boolean {
  const quarter = Math.ceil(counts.length / 4);
  const [first, second, , last] = [0, 1, 2, 3].map((k) =>
    mean(counts.subarray(Math.min(k * quarter, counts.length - quarter)).subarray(0, quarter)),
  );
  return counts.length >= 6 && first > second && first > 2 * last && counts.indexOf(extent(counts)[1]) < quarter;
}

/** Scattered about 0, as no decay is. */
function isResidual(values: Float64Array): boolean {
  return values.filter((value) => value < 0).length > 0.2 * values.length && extent(values)[1] < 12 * scatterOf(values);
}

/** Follows the counts beside it, without their noise. */
function isFitOf(counts: Column, column: Column): boolean {
  const [data, fit] = [counts, column].map(numbersOf);
  const misses = column.values.map((value, i) => Math.abs(value - counts.values[i]) / Math.sqrt(counts.values[i] + 1));
  return (
    areWhole(data) &&
    !areWhole(fit) &&
    scatterOf(fit) < 0.3 * scatterOf(data) &&
    median(misses.filter(Number.isFinite)) < 2
  );
}

function rolesOf(view: TableView): Pick<Claim, 'roles' | 'doubtsRoles'> {
  const { columns } = view;
  // Whole counts have a known error, which a column of sigmas can only approximate.
  const hasCounts = view.data.slice(0, 1).every((column) => areWhole(numbersOf(column)));
  const roles = rolesAmong(view, ['x', 'y', 'response', ...(hasCounts ? [] : ['sigma' as const])]);
  const untitled = [...roles.keys()].filter((j) => view.roles[j] === undefined && !columns[j].title);
  for (const j of untitled.slice(1)) {
    const earlier = columns[roles.lastIndexOf('y', j - 1)] as Column | undefined;
    if (
      isResidual(numbersOf(columns[j])) ||
      [columns[untitled[0]], earlier].some((one) => one && isFitOf(one, columns[j]))
    )
      roles[j] = 'fit';
  }
  const pair = untitled.filter((j) => roles[j] === 'y');
  const widths = pair.length === 2 ? pair.map((j) => shapeOf(numbersOf(columns[j])).width) : [];
  const narrow = widths.findIndex((width, k) => width < 0.25 * widths[1 - k]);
  if (narrow >= 0) roles[pair[narrow]] = 'response';
  return { roles, doubtsRoles: untitled.some((j) => roles[j] !== 'y') };
}

function fastAxis({ x, options }: TableView): Clue {
  const unit = options.xUnit ?? unitOfTitle(x?.title ?? '');
  const span = x && unit ? extent(numbersOf(x))[1] * TIME_UNITS[unit] : Infinity;
  return span < 1e-5 && [2, 'x spans no more than some microseconds'];
}

function weigh(view: TableView): Claim {
  const { x, data, options } = view;
  const isEven = !x || isEvenlySpaced(numbersOf(x));
  const judged = someOf(data)
    .map(numbersOf)
    .filter((values) => values.some(Boolean));
  const shaped = (test: (values: Float64Array) => boolean): boolean =>
    judged.length > 0 && judged.filter(test).length >= judged.length / 3;
  const hasPulse = isEven && shaped(isPulse);
  const isCounts = judged.length > 0 && judged[0].every((count) => count >= 0 && Number.isInteger(count));
  return {
    clues: [
      !!options.stacked && [6, 'it was said to hold two decays'],
      titled(2, data, /^(dec|decays?|irf|prompt|tcspc)$/) ??
        titled(1, data, /^(counts?|cts|photons|intens|intensity)$/),
      fastAxis(view),
      // Columns without a title or a time could as well be those of an image.
      hasPulse && [
        x || data.length <= 2 || data[0].title ? 3.5 : 2.5,
        'the data rise to one peak and fall again, in even steps',
      ],
      !hasPulse && shaped(isTail) && [isCounts && isEven ? 2 : isCounts ? 1 : 0.5, 'the data are highest early on'],
      !x && isCounts && data.length === 1 && [0.5, 'it is one column of counts'],
    ],
    ...rolesOf(view),
  };
}

/** Converters span some nanoseconds to some microseconds. */
function guessDecayUnit(x: number[]): TimeUnit {
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  return step < 1e-6 ? 's' : step > 1.5 ? 'ps' : 'ns';
}

function decaysOf(table: Table): Curve[] {
  const { source, layout } = table;
  const responses = positionsOf(table, 'response');
  // One response serves all decays. Of several, each serves those that share its `run`.
  const own = responses.length > 1 ? pairColumns(layout.titles, positionsOf(table, 'y'), responses) : undefined;
  return fromData(table, ['y', 'response'], ({ position, name, x, y, sigma }) => {
    if (!y.some(Boolean)) throw source.error('It holds no counts.');
    const isResponse = responses.includes(position) && responses.length < positionsOf(table, 'y', 'response').length;
    const facts = isResponse ? { isResponse } : {};
    const decay =
      x && !layout.countsRows ? timedDecay(source, name, x, y, 1, facts) : decayCurve(source, name, y, null, facts);
    const response = own && (isResponse ? position : own.get(position));
    return {
      ...decay,
      sigma: sigma?.length === decay.y.length ? sigma : null,
      run: response === undefined ? null : `column ${response + 1}`,
    };
  });
}

export const decayTable: TableReader = {
  kind: 'decay',
  label: 'decays',
  roles: ['x', 'y', 'sigma', 'response'],
  xNoun: 'time',
  canBeUntimed: true,
  weigh,
  guessUnit: guessDecayUnit,
  read(table) {
    const curves = decaysOf(table);
    const isColumn = curves.length === 1 && curves[0].untimed;
    if (isColumn && table.options.stacked) return { curves: halvesOf(curves[0]), isSplit: true };
    if (isColumn && looksStacked(curves[0].y))
      table.source.warn('It looks like two decays, one after the other. Split it under Time axis, or with --stacked.');
    return { curves };
  },
};

export const anisotropyTable: TableReader = {
  kind: 'anisotropy',
  label: 'anisotropy decays',
  roles: ['x', 'y', 'sigma', 'weight'],
  xNoun: 'time',
  weigh(view) {
    const named = view.data.find(({ title }) => /^r(\s?\(t\))?$|anisotrop/i.test(title) && !!view.x);
    const isInRange = named && Math.abs(median(numbersOf(named))) < 0.6;
    return {
      clues: isInRange ? [[3.5, `a column is titled ${quoted(named.title)}`], fastAxis(view)] : [],
      ...curvesWithErrors(view),
    };
  },
  guessUnit: guessDecayUnit,
  read: (table) => ({ curves: columnCurves(table, 'anisotropy') }),
};
