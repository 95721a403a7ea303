import { describe, expect, test } from 'vitest';
import { sdtFile } from '../../../formats/binary/sdt.fixtures';
import { text } from '../../../formats/bytes.fixtures';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { G, LAGS } from '../../../formats/lags.fixtures';
import { readFile } from '../../../formats/read-file';
import { mirrored, RESAVED } from '../../../formats/text/resaved.fixtures';
import { confocor2, SAMPLES, sdtCorrelation } from './samples.fixtures';

const sample = (name) => SAMPLES.find((one) => one.name === name).bytes;
const edited = (name, from, to) => text(new TextDecoder().decode(sample(name)).replace(from, to));
const contents = async (bytes) => readFile('a', bytes).then(({ curves, warnings }) => ({ curves, warnings }));
const rows = (row) => LAGS.map((lag, i) => `${row(lag, i)}\n`).join('');

describe.each([
  'Zeiss tree',
  'ConfoCor2',
  'ALV 6000, one run with sigma',
  'ALV 5000, dual runs',
  'correlator.com integer mode',
  'PyCorrFit table',
  'SymPhoTime text',
  'PAM .cor whose cross shows only in its rates',
])('%s, saved again', (name) => {
  test.each(Object.entries(RESAVED))('%s', async (_, resave) => {
    expect(await contents(resave(sample(name)))).toEqual(await contents(sample(name)));
  });
});

test('a file of decays and correlations gives both', async () => {
  const decay = { flags: 0x109, data: Uint32Array.from({ length: 128 }, (_, i) => 200 - i) };
  const file = sdtFile([decay, sdtCorrelation(0.2), decay]);
  expect((await readFile('a', file, { kind: 'decay' })).curves).toHaveLength(2);
  const { curves, warnings } = await readFile('a', file);
  expect([curves.map(({ kind }) => kind), warnings]).toEqual([['decay', 'decay', 'correlation'], []]);
});

test('a ConfoCor2 keeps positions apart, and invents no detector', async () => {
  const positions = await readFile('a', confocor2([0.1, 0.2, 0.3, 0.4]));
  expect(positions.curves.map(({ series }) => series.at(-1))).toEqual(['1', '1', '2', '2']);
  const { curves, warnings } = await readFile('a', confocor2([0.1], 2));
  expect(curves.map(({ correlation, countRates }) => [correlation, countRates])).toEqual([
    [null, []],
    [null, []],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/which detectors/)]);
});

test('SymPhoTime curves keep their names past an empty one, and in any order of columns', async () => {
  const titles = Array(3).fill('Correlation time[µs]\tG(t)[]\t±Err []').join('\t');
  const bytes = text(
    `a\t\t\tb\t\t\tc\n${titles}\n${rows((lag, i) => `\t\t\t${i + 1}\t2\t1\t${i < 9 ? `${i + 1}\t3\t1` : ''}`)}`,
  );
  for (const file of [bytes, mirrored(bytes)]) {
    const { curves } = await readFile('a', file);
    expect(curves.map(({ name, x, y }) => [name, x.length, x[0], y[0]]).sort()).toEqual([
      ['b', 24, 1e-6, 2],
      ['c', 9, 1e-6, 3],
    ]);
  }
});

test('the second curve of an ISS file is not lost', async () => {
  const { curves } = await readFile('a', text(`[Header]\n[Data]\n${rows((lag) => `${lag},2,0.1,3,0.2`)}`));
  expect(curves.map(({ y, sigma }) => [y[0], sigma[0]])).toEqual([
    [2, 0.1],
    [3, 0.2],
  ]);
});

test('the unit in the title of a PyCorrFit table counts', async () => {
  expect((await readFile('a', edited('PyCorrFit table', 'tau [s]', 'tau [ms]'))).curves[0].x[0]).toBe(1e-9);
});

test('notes beside the numbers are passed over, but an empty or damaged cell is not', async () => {
  const read = (row) => readFile('a', text(`[Header]\n[Data]\n${rows(row)}`));
  expect([...(await read((lag, i) => `${lag},${G(0.2)[i]},0.1,checked`)).curves[0].y]).toEqual(G(0.2));
  await expect(read((lag) => `${lag},,0.1`)).rejects.toThrow(/line 3: A cell is empty/);
  await expect(readFile('a', edited('Zeiss text', /^0.0000000e\+0/m, '#VALUE!'))).rejects.toThrow(/line 5: "#VALUE!"/);
});

test.skipIf(!hasCorpus)('a real ConfoCor2 file', async () => {
  const { file, curves: wanted } = corpusJson('field/expected.json').find(({ file }) => file.includes('confocor2'));
  const { curves, warnings } = await readFile(file, corpusBytes(`field/${file}`));
  expect([curves.map(({ x, duration }) => [x.length, duration]), warnings]).toEqual([
    wanted.map(({ points }) => [points, 90]),
    [],
  ]);
  wanted.forEach(({ probes }, k) => {
    for (const [lag, g] of probes) expect(curves[k].y[curves[k].x.indexOf(lag)]).toBeCloseTo(g, 7);
  });
});
