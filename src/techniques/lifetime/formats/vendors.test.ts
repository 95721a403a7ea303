import { describe, expect, test } from 'vitest';
import { text } from '../../../formats/bytes.fixtures';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { expectSurvivesDamage } from '../../../formats/damage.fixtures';
import { readFile } from '../../../formats/read-file';
import { mirrored, RESAVED } from '../../../formats/text/resaved.fixtures';
import { periodOfSync } from './parts';
import { phd, phu, SAMPLES, SLOW, TABULAR } from './samples.fixtures';

const picoseconds = (seconds) => seconds && Number((1e12 * seconds).toPrecision(5));
const factsOf = ({ y, period, start, isResponse, run }, step) => [
  [...y],
  ...[step, period, start].map(picoseconds),
  isResponse,
  run ?? null,
];

async function expectCurves(bytes, expected) {
  const { curves, warnings } = await readFile('no-ending', bytes);
  expect(curves.map((curve) => factsOf(curve, curve.x[1]))).toEqual(expected.map((one) => factsOf(one, one.step)));
  expect(curves.map(({ name }) => name)).toEqual(expected.map(({ name }) => name ?? expect.any(String)));
  return warnings;
}

const sample = (name) => SAMPLES.find((one) => one.name === name);
const edited = (name, from, to) => text(new TextDecoder().decode(sample(name).bytes).replace(from, to));

describe.each(SAMPLES)('$name', ({ bytes, curves, warning }) => {
  test('gives its decays with what it says of them', async () => {
    expect(await expectCurves(bytes, curves)).toEqual(warning ? [expect.stringMatching(warning)] : []);
  });
  test('survives damage', () =>
    expectSurvivesDamage(
      bytes,
      readFile,
      (reading) =>
        expect(reading.curves.every(({ x, y }) => x.length === y.length && x.every(Number.isFinite))).toBe(true),
      40,
    ));
});

describe.each(TABULAR)('$name, saved again', ({ bytes, curves }) => {
  test.each(Object.entries(RESAVED))('%s', async (_, resave) => {
    expect(await expectCurves(resave(bytes), curves)).toEqual([]);
  });
});

test('columns in the opposite order keep their meaning', async () => {
  await expectCurves(mirrored(sample('FluoFit').bytes), sample('FluoFit').curves);
  await expectCurves(mirrored(TABULAR[2].bytes), TABULAR[2].curves.toReversed());
});

test('1,234 is over a thousand among whole counts, and a fraction among scaled ones', async () => {
  const read = async (spell) =>
    (await readFile('a', text(`Chan\tData\n${SLOW.map((y, i) => `${i + 1}\t${spell(y)}\n`).join('')}`))).curves[0]
      .y[10];
  expect(await read((y) => y.toLocaleString('en'))).toBe(5003);
  expect(await read((y) => y.toLocaleString('de'))).toBe(5003);
  expect(await read((y) => (1 + y / 1000).toFixed(3))).toBe(6.003);
  const doubtful = text(`Chan\tData\n${SLOW.map((y, i) => `${i + 1}\t${(y + 1000).toLocaleString('en')}\n`).join('')}`);
  expect((await readFile('a', doubtful)).warnings[0]).toMatch(/1,003 are read as fractions/);
});

test('a bare table with a column of labels is not from Edinburgh', async () => {
  const table = text(`x,y,Labels\n${SLOW.map((y, i) => `${i},${y},${i % 3}\n`).join('')}`);
  expect((await readFile('a', table)).format).not.toMatch(/Edinburgh/);
});

test('a slow sync is the laser only where the counts end at its period', () => {
  const counts = Float64Array.from({ length: 1000 }, (_, i) => (i < 500 ? 2 : 0));
  expect([2e5, 1e5, 4e5, 3e8].map((rate) => periodOfSync(rate, counts, 1e-8))).toEqual([
    5e-6,
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  [edited(TABULAR[2].name, /Time \(µs\)/g, 'Time'), /names no unit of time/],
  [phu(4e7, [0, 0, 20]), /different offsets/],
  [sample('FLIM LABS').bytes.slice(0, -9), /truncated/],
  [edited('PAM .dec', '50.00', '25.00'), /disagree/],
])('what is doubtful is said (%#)', async (bytes, warning) => {
  expect((await readFile('a', bytes)).warnings[0]).toMatch(warning);
});

test.each([
  [edited(TABULAR[2].name, /µs/g, 'nm'), /"Time \(nm\)" names no unit/],
  [edited(TABULAR[2].name, '2.00\t', '#DIV/0!\t'), /line 7: "#DIV\/0!" is not a number/],
  [edited('TIFR', /< {4}9>.*\r\n/, ''), /line 3: Channel 9 is expected here, not 17/],
  [sample('.thd 5.0').bytes.slice(0, -40), /truncated or damaged/],
  [phd([SLOW.map(() => 0)], 8e7), /no curve with data/],
])('what cannot be read is refused with its cause (%#)', async (bytes, cause) => {
  await expect(readFile('a', bytes)).rejects.toThrow(cause);
});

describe.skipIf(!hasCorpus)('real files', () => {
  const read = (file) => readFile(file, corpusBytes(file));
  const ours = /becker-hickl|fluofit|edinburgh|\.(tfr|dec|ph[ud]|thd)$/;

  test.each(corpusJson('field/expected.json').filter(({ file }) => ours.test(file)))('$file', async (expected) => {
    const { curves } = await read(`field/${expected.file}`);
    expect(curves).toHaveLength(expected.totalCurvesAtLeast);
    for (const { kind, points, probes } of expected.curves) {
      const near = (value, wanted, share) => Math.abs(value - wanted) <= share * Math.abs(wanted);
      const holds = ({ x, y }, [at, level]) => x.some((_, i) => near(x[i], at, 2e-4) && near(y[i], level, 1e-6));
      const curve = curves.find((candidate) => probes.every((probe) => holds(candidate, probe)));
      expect([curve?.kind, curve?.x.length]).toEqual([kind, points]);
    }
  });

  test('two routed detectors give their own lifetimes', async () => {
    const { curves } = await read('faults/sdt-routing-summed/two-detectors.sdt');
    const lifetimes = curves.map(({ x, y }) => (1e9 * (x[20] - x[10])) / Math.log(y[10] / y[20]));
    expect(lifetimes.map(Math.round)).toEqual([1, 3]);
  });

  test('a short ZIP is read', async () => {
    expect((await read('faults/sdt-short-zip/zip_short.sdt')).curves.map(({ x }) => x.length)).toEqual([64]);
  });
});
