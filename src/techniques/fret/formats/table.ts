import { createCurve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import type { Reading } from '../../../formats/format';
import { fromData } from '../../../formats/table/columns';
import { areWhole, countsRows, numbersOf, type TableView } from '../../../formats/table/evidence';
import { FEWEST_IN_LIST, type Column } from '../../../formats/table/grid';
import { rolesAmong, titled, type Claim, type Table, type TableReader } from '../../../formats/table/table-reader';
import { says, unitOfTitle } from '../../../formats/table/titles';
import { evenStep, extent, mean, risingShare, sum } from '../../../numerics/summary';
import { arePercent, areShares, asShares, histogramOfBursts } from './efficiencies';

/** The plain names go before any other with FRET in it, of which a burst table may have many. */
const PLAIN_NAME =
  /^(e|e[ _]?fret|fret|fret[ _]?(e|eff\.?|efficienc(y|ies))|(transfer )?efficienc(y|ies))\s*([([]?%[)\]]?)?$/i;
const OTHER_NAME = /fret(?!.*(filter|cde))|efficienc|^e[ _]?(app|raw|corr|pr|\*)|proximity|^e\b/i;

const namedEfficiency = (columns: Column[]): Column | undefined =>
  [PLAIN_NAME, OTHER_NAME]
    .flatMap((name) => columns.filter(({ title }) => name.test(title)))
    .find((column) => areShares(numbersOf(column)) || arePercent(numbersOf(column)));

const neverFalls = (values: Float64Array): boolean => risingShare(values.toReversed()) === 0;

/** The efficiencies of bursts come in no order, while neighbouring channels of a decay are alike. */
function isUnordered(values: Float64Array): boolean {
  const centre = mean(values);
  const alike = sum(values.subarray(1).map((value, i) => (value - centre) * (values[i] - centre)));
  return alike < 0.8 * sum(values.map((value) => (value - centre) ** 2));
}

/** A table with a row for each burst. */
function weighList({ columns, roles, isSettled }: TableView): Claim {
  const numeric = columns.filter((_, j) =>
    isSettled ? roles[j] === 'y' : roles[j] !== 'ignore' && !countsRows(columns[j]),
  );
  const named = namedEfficiency(numeric);
  const column = named ?? numeric.find((one) => areShares(numbersOf(one))) ?? numeric.at(0);
  const values = column ? numbersOf(column) : new Float64Array();
  const inside = values.filter((value) => value > -50 && value < 150);
  const isAlone =
    numeric.length === 1 && !unitOfTitle(numeric[0].title) && values.length >= FEWEST_IN_LIST && !areWhole(values);
  const isSorted = neverFalls(values) || neverFalls(values.toReversed());
  return {
    clues: [
      named &&
        values.length >= FEWEST_IN_LIST && [
          PLAIN_NAME.test(named.title) ? 6 : 4,
          `a column is titled ${quoted(named.title)}`,
        ],
      isAlone &&
        areShares(values) &&
        isUnordered(inside.filter((value) => Math.abs(value) < 1.5)) && [
          3.5,
          'it is one column of values from 0 to 1, in no order',
        ],
      isAlone && areShares(values) && isSorted && [2, 'it is one sorted column of values from 0 to 1'],
      isAlone && arePercent(values) && (isSorted || isUnordered(inside)) && [1.5, 'its values could be percent'],
    ],
    roles: columns.map((one) => (one === column ? 'y' : countsRows(one) ? 'row' : 'ignore')),
    doubtsRoles: numeric.length > 1 && !(named && PLAIN_NAME.test(named.title)),
  };
}

/** Shares, sums and fits are saved beside the counts, and are neither further histograms nor errors. */
function binRoles(view: TableView, x: Column): Pick<Claim, 'roles' | 'doubtsRoles'> {
  const { columns } = view;
  const roles = rolesAmong(view, ['x', 'y', 'sigma']).map((role, j) =>
    columns[j] === x ? 'x' : role === 'x' ? 'y' : role,
  );
  const data = [...roles.keys()].filter((j) => roles[j] === 'y');
  const hasCounts = data.some((j) => areWhole(numbersOf(columns[j])) && !neverFalls(numbersOf(columns[j])));
  for (const j of data.length > 1 ? data : []) {
    const values = numbersOf(columns[j]);
    const isShare = says(columns[j].title, /^(prob|probability|density|share|fraction|normali[sz]ed)$/);
    if (neverFalls(values) || /cumul/i.test(columns[j].title) || (hasCounts && isShare)) roles[j] = 'ignore';
    else if (values.some((value) => value < 0) || (hasCounts && !areWhole(values))) roles[j] = 'fit';
  }
  return { roles, doubtsRoles: data.some((j) => roles[j] !== 'y' && !columns[j].title) };
}

/** A table with a row for each bin. */
function weighBins(view: TableView, x: Column, isNamed: boolean): Claim {
  const { roles, doubtsRoles } = binRoles(view, x);
  const [first, last] = extent(numbersOf(x));
  const y = view.columns.filter((_, j) => roles[j] === 'y');
  const counts = y[0] ? numbersOf(y[0]) : new Float64Array();
  const spans = counts.length >= 10 && first > -0.5 && first < 0.1 && last > 0.6 && last < 1.5 && !unitOfTitle(x.title);
  const couldBe = spans && counts.every((count) => count >= 0) && counts.length <= 400;
  return {
    clues: [
      isNamed && [6, `x is titled ${quoted(x.title)}`],
      couldBe && [areWhole(counts) ? 2.8 : 0.9, 'it has even bins from about 0 to 1'],
      couldBe && titled(1, y, /^(counts?|events|bursts|frequency|occurrences?|probability)$/),
    ],
    roles,
    doubtsRoles,
  };
}

function weigh(view: TableView): Claim {
  const named = namedEfficiency(view.columns);
  const x = view.isSettled ? view.x : (named ?? view.x);
  const isBinned =
    x && view.columns.length > 1 && (view.isSettled || (evenStep(numbersOf(x).toSorted()) !== null && !countsRows(x)));
  return isBinned ? weighBins(view, x, x === named) : weighList(view);
}

function read(table: Table): Reading {
  const { source, layout } = table;
  const curves = fromData(table, ['y'], ({ name, x, y, sigma }) => {
    if (!x) return histogramOfBursts(source, y, name);
    if (!evenStep(x.toSorted())) throw source.error('The bins of a histogram must be evenly spaced.');
    return createCurve({ name, kind: 'histogram', x: asShares(source, x), y, sigma });
  });
  if (!layout.choices.columns.includes('x') && layout.titles.some((title) => /^(s|stoichiometry)$/i.test(title)))
    source.warn('Every burst is counted, whatever its stoichiometry, so molecules with one dye alone are too.');
  return { curves };
}

export const histogramTable: TableReader = {
  kind: 'histogram',
  label: 'FRET efficiencies',
  roles: ['x', 'y', 'sigma'],
  weigh,
  read,
};
