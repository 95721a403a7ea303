import type { Curve } from '../../../data/curve';
import { isMatFile, readMatFile, type Variable } from '../../../formats/binary/mat-file';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, readFields } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { opensWith, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { knownRates, pairing } from './parts';

interface Contents {
  header: string;
  kilohertz: (number | null | undefined)[];
  /** Lag, mean, standard error, then the segments. */
  columns: Float64Array[];
}

function curveOf(source: Source, { header, kilohertz, columns: [x, y, error, ...segments] }: Contents): Curve {
  const [first, second] = header.slice(-200).split(' of Channels ')[1]?.trim().split(' cross ') ?? [];
  const rates = knownRates([0, 1].map((k) => 1e3 * (kilohertz[k] ?? 0)));
  // PAM's text writer names the first channel twice, so unequal rates can be the only sign of a cross-correlation.
  const isCross = first !== second || rates[0] !== rates[1];
  const named = first && second && (first !== second || !isCross);
  return correlationCurve({
    ...(named ? pairing(first, second) : { correlation: first || isCross ? (isCross ? 'cross' : 'auto') : null }),
    name: source.stem,
    x,
    y,
    // With a single segment PAM stores a copy of G here.
    sigma: error && !error.every((value, i) => Object.is(value, y[i])) ? error : null,
    repeats:
      segments.length > 1
        ? segments.map((one, i) => ({ name: `segment ${i + 1}`, y: one, countRates: [], traces: [] }))
        : [],
    countRates: isCross ? rates : knownRates([1e3 * (kilohertz[0] ?? 0)]),
  });
}

export const pamText: Format = {
  name: 'PAM correlation',
  recognises: (source) => opensWith(source, /^Correlation file for/),
  read(source) {
    const start = findLine(source, /^Data starts here/);
    if (start < 0) throw source.truncated('before the correlation');
    const fields = readFields(plainText(source).lines.slice(0, start), ':');
    const kilohertz = [1, 2].map((k) =>
      positiveNumber(fields.get(`Count rate channel ${k} [kHz]`) ?? fields.get(`Countrate channel ${k} [kHz]`)),
    );
    const { columns } = readBlock(source, start + 1, {});
    return { curves: [curveOf(source, { header: fields.get('Correlation file for') ?? '', kilohertz, columns })] };
  },
};

function columnsOf({ rows, values }: Variable): Float64Array[] {
  return Array.from({ length: rows > 0 ? Math.floor(values.length / rows) : 0 }, (_, j) =>
    values.slice(j * rows, (j + 1) * rows),
  );
}

function correlationIn(source: Source, variables: Map<string, Variable>): Curve {
  const [x, y, error] = ['Cor_Times', 'Cor_Average', 'Cor_SEM'].map((name) => variables.get(name)?.values);
  if (!x || !y) throw source.error('This MAT file is truncated or is not from PAM: it lacks Cor_Times or Cor_Average.');
  const array = variables.get('Cor_Array');
  const columns = [x, y, error ?? y, ...(array?.rows === x.length ? columnsOf(array) : [])];
  if (columns.some(({ length }) => length !== x.length)) throw source.error('Its arrays differ in length.');
  return curveOf(source, {
    header: variables.get('Header')?.text ?? '',
    kilohertz: [...(variables.get('Counts')?.values.slice(0, 2) ?? [])],
    columns,
  });
}

export const pamMatlab: Format = {
  name: 'PAM (MATLAB)',
  rank: 'last resort',
  recognises: isMatFile,
  read: (source) => ({ curves: [correlationIn(source, readMatFile(source))] }),
};
