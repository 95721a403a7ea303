import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { readFile } from './read-file';
import { CURVE_COLUMNS } from './tauscope-curves';

const X = [1e-6, 1e-5, 1e-4, 1e-3, 1e-2];
const CURVES = { a: [0.5, 0.4, 0.3, 0.2, 0.1], b: [5, 4, 3, 2, 1] };
const FACTS = JSON.stringify({
  ...{ points: 5, kind: 'correlation', correlation: 'auto', channels: [], countRates: [2000] },
  ...{ duration: 10, run: null, series: null, repeats: [] },
});
const ROWS = Object.entries(CURVES).flatMap(([name, y]) =>
  X.map((x, i) => [name, x, y[i], '', '', '', y[i], '', 0.01, '', i ? '' : FACTS]),
);
const TABLE = [CURVE_COLUMNS, ...ROWS];
const textOf = (table, delimiter = ',') => `${Papa.unparse(table, { delimiter, newline: '\n' })}\n`;
const read = (text) => readFile('curves.csv', new TextEncoder().encode(text));

test.each([
  ['as written', textOf(TABLE)],
  ['with tabs', textOf(TABLE, '\t')],
  ['with spaces after its commas', textOf(TABLE).replace(/,(?=[ xy\d]\d*[.,])/g, ', ')],
  ['with mixed line ends', textOf(TABLE).replace('\n', '\r\n')],
  ['under a title', `\nMonday\n\n${textOf(TABLE, ';')}`],
  ['with its columns in another order', textOf(TABLE.map((row) => row.toReversed()))],
  ['with titles in capitals', textOf([CURVE_COLUMNS.map((title) => title.toUpperCase()), ...ROWS])],
])('the export %s gives its curves back', async (_, text) => {
  const { curves, warnings } = await read(text);
  expect(warnings).toEqual([]);
  expect(curves.map(({ name, x, y, sigma, countRates }) => [name, [...x], [...y], sigma[4], countRates])).toEqual(
    Object.entries(CURVES).map(([name, y]) => [name, X, y, 0.01, [2000]]),
  );
});

test('rows sorted by lag are refused, not given to the wrong curve', async () => {
  const sorted = ROWS.toSorted((first, second) => first[1] - second[1]);
  await expect(read(textOf([CURVE_COLUMNS, ...sorted]))).rejects.toThrow(/line 4: .*sorted/);
});

test('a missing column is named', async () => {
  await expect(read(textOf(TABLE.map((row) => row.slice(0, -1))))).rejects.toThrow(/facts.* is missing/);
});
