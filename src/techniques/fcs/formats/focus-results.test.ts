import { expect, test } from 'vitest';
import { readFile } from '../../../formats/read-file';

const TITLES = 'name_of_plot,parent_name,offset,GN0,cpm (kHz),txy1,stdev(txy1)';
const ROWS = ['a,one.lsm,0,0.5,16,4,0.2', 'b,two.lsm,0,0.25,8,2,0.1'];
const read = (...lines) => readFile('fits.csv', new TextEncoder().encode(`${lines.join('\n')}\n`));
const FITS = {
  names: ['a', 'b'],
  measurements: ['one.lsm', 'two.lsm'],
  columns: [
    { name: 'offset', unit: '', values: Float64Array.of(0, 0) },
    { name: 'G0', unit: '', values: Float64Array.of(0.5, 0.25) },
    { name: 'brightness', unit: 'Hz', values: Float64Array.of(16e3, 8e3) },
    { name: 'tauD', unit: 's', values: Float64Array.of(4e-3, 2e-3) },
  ],
};

test.each([
  ['as written', [TITLES, ...ROWS, 'end,,,,,,']],
  ['with titles retyped', [TITLES.replaceAll('_', ' ').replaceAll('(', '（').replaceAll(')', '）'), ...ROWS]],
  ['joined from two files', [TITLES, ROWS[0], 'end', TITLES, ROWS[1], 'end']],
  ['with decimal commas', [TITLES, ...ROWS].map((line) => line.replaceAll(',', ';').replaceAll('0.', '0,'))],
])('a table %s is read in SI units', async (_, lines) => {
  const { fits, warnings } = await read(...lines);
  expect([fits, warnings]).toEqual([FITS, []]);
});

test('a mean under the table is not one more curve', async () => {
  const { fits, warnings } = await read(TITLES, ...ROWS, 'Mean,,0,0.375,12,3,0.15');
  expect([fits, warnings]).toEqual([FITS, [expect.stringMatching(/Left out 1 row.*line 4/)]]);
});

test('a comma in a name does not shift the numbers', async () => {
  await expect(read(TITLES, ...ROWS, 'c,1,two.lsm,0,0.25,8,2,0.1')).rejects.toThrow(/line 4: .*more cells/);
});
