import { counted } from '../../data/errors';
import { isMatFile, readMatFile } from '../../formats/binary/mat-file';
import type { Format, Reading } from '../../formats/format';
import type { Readers } from '../../formats/readers';
import type { Source } from '../../formats/source';
import { columnCurves } from '../../formats/table/columns';
import { CLAIMS, type TableReader } from '../../formats/table/table-reader';
import { evenStep, sum } from '../../numerics/summary';
import { efficiencyHistogram } from './histogram';

/** One FRET efficiency a burst, as a histogram. */
function efficienciesIn(source: Source, efficiencies: Float64Array): Reading {
  const curve = efficiencyHistogram(source.stem, efficiencies);
  const outside = efficiencies.length - sum(curve.y);
  if (outside === efficiencies.length) throw source.error('It holds no FRET efficiency between −0.25 and 1.25.');
  if (outside > 0) source.warn(`Left out ${counted(outside, 'value')} outside −0.25 to 1.25, or not a number.`);
  return { curves: [curve] };
}

/** The efficiencies of bursts come in no order, while neighbouring channels of a decay are alike. */
function areEfficiencies(values: Float64Array): boolean {
  const inside = values.filter((value) => value > -0.5 && value < 1.5);
  const mean = sum(inside) / inside.length;
  const alike = sum(inside.subarray(1).map((value, i) => (value - mean) * (inside[i] - mean)));
  const isUnordered = alike < 0.8 * sum(inside.map((value) => (value - mean) ** 2));
  return inside.length > 0.8 * values.length && !inside.every(Number.isInteger) && isUnordered;
}

function looksLikeHistogram(x: number[], y: number[]): boolean {
  const [first, last] = [x[0], x[x.length - 1]];
  const spansEfficiencies = first > -0.5 && first < 0.1 && last > 0.6 && last < 1.5;
  return (
    x.length >= 10 && spansEfficiencies && !!evenStep(x) && y.every((count) => Number.isInteger(count) && count >= 0)
  );
}

/** A .his file holds an efficiency for each burst. */
function pamEfficiencies(source: Source): Float64Array | undefined {
  const variables = readMatFile(source);
  return variables.has('Cor_Times') ? undefined : (variables.get('E') ?? variables.get('EGR'))?.values;
}

const pamHistogram: Format = {
  name: 'PAM (MATLAB)',
  recognises: (source) => isMatFile(source) && !!pamEfficiencies(source),
  read: (source) => efficienciesIn(source, pamEfficiencies(source) ?? new Float64Array()),
};

const histogramTable: TableReader = {
  kind: 'histogram',
  claim: ({ x, y }) => (looksLikeHistogram(x, y) ? CLAIMS.shape : CLAIMS.none),
  curves: (table) =>
    columnCurves(table).map(({ curve }) => {
      if (!evenStep(curve.x)) throw table.source.error('The bins of a histogram must be evenly spaced.');
      return curve;
    }),
  column: { claim: (values) => (areEfficiencies(values) ? CLAIMS.shape : CLAIMS.none), read: efficienciesIn },
};

export const readers: Readers = { formats: [pamHistogram], tables: [histogramTable] };
