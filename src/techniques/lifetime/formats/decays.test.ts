import { describe, expect, test } from 'vitest';
import { join, matFile, picoquantTags, text } from '../../../formats/bytes.fixtures';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { expectSurvivesDamage } from '../../../formats/damage.fixtures';
import { readFile } from '../../../formats/read-file';
import { sum } from '../../../numerics/summary';

const COUNTS = Array.from({ length: 128 }, (_, i) => (i < 10 ? 3 : 3 + Math.round(5000 * Math.exp((10 - i) / 15))));
const rows = (row) => `${COUNTS.map(row).join('\r\n')}\r\n`;

function phu() {
  const header = (offset) =>
    picoquantTags(
      'PQHISTO',
      Object.entries({
        HistoResult_NumberOfCurves: 1,
        'HistResDscr_HistogramBins[0]': 128,
        'HistResDscr_MDescResolution[0]': 5e-11,
        'HistResDscr_DataOffset[0]': offset,
      }),
    );
  return join(header(header(0).length), new Uint8Array(Uint32Array.from(COUNTS).buffer));
}

function sdt() {
  const file = Buffer.alloc(200);
  for (const [at, value] of [
    [2, 42],
    [14, 178],
    [24, 60],
    [180, 200],
    [196, 256],
  ])
    file.writeInt32LE(value, at);
  for (const [at, value] of [
    [18, 1],
    [28, 1],
    [30, 100],
    [32, 0x5555],
    [128, 4],
    [142, 128],
  ])
    file.writeUInt16LE(value, at);
  file.write('*IDENTIFICATION', 42);
  file.writeFloatLE(25.6e-9, 124);
  return join(file, new Uint8Array(Uint16Array.from(COUNTS).buffer));
}

describe.each([
  [
    'Horiba',
    text(`Item name: A\n\nTime calibration: 5E-02ns/ch\n\nChan\tData\n${rows((y, i) => `${i + 1}\t${y}`)}`),
    5e-11,
  ],
  ['IBH', text(`Chan\tData\n${rows((y, i) => `${i + 1}\t${y}`)}`), null],
  [
    'PicoHarp',
    text(
      `#PicoHarp 300  Histogram Data\n#channels per curve\n128\n#ns/channel\n0.0500\t\n#counts\n${rows((y) => `${y}\t`)}`,
    ),
    5e-11,
  ],
  [
    'Edinburgh',
    text(`Labels,A,\nType,Time Scan,\nXAxis,Time (ns),\n\n${rows((y, i) => `${(0.05 * i).toFixed(2)},${y},`)}`),
    5e-11,
  ],
  ['.asc', text(`  Title : A\n  Version : 1\n\n*BLOCK 1\n${rows((y) => y)}*END\n`), null],
  ['.phu', phu(), 5e-11],
  ['.sdt', sdt(), 5e-11],
  ['two columns', text(rows((y, i) => `${(0.05 * (i + 1)).toFixed(2)};${y}`)), 5e-11],
  ['channel numbers', text(rows((y, i) => `${i + 1} ${y}`)), null],
  ['one column', text(rows((y) => y)), null],
])('%s', (_, bytes, step) => {
  test('is recognised by content, and no step is assumed', async () => {
    const { curves, warnings } = await readFile('a', bytes);
    expect(curves.map(({ kind, y }) => [kind, [...y]])).toEqual([['decay', COUNTS]]);
    expect(curves[0].x[100] / (step ?? 1)).toBeCloseTo(100, 4);
    expect([curves[0].untimed, warnings.length]).toEqual(step ? [undefined, 0] : [true, 1]);
  });
  test('survives damage', () =>
    expectSurvivesDamage(
      bytes,
      readFile,
      ({ curves }) => expect(curves.every(({ x, y }) => x.length === y.length)).toBe(true),
      60,
    ));
});

test('a spectrum in the layout of a decay is refused', async () => {
  const spectrum = text(`Labels,A\nXAxis,Wavelength\n${rows((y, i) => `${400 + i},${y}`)}`);
  await expect(readFile('a', spectrum)).rejects.toThrow('"Wavelength", so it is no decay');
});

test('efficiencies become a histogram, from a list and from PAM', async () => {
  const efficiencies = [...Array.from({ length: 40 }, (_, i) => (i % 4 ? 0.305 : 0.815)), 7];
  for (const bytes of [text(`E\n${efficiencies.join('\n')}\n`), matFile([['E', 1, efficiencies]])]) {
    const { curves, warnings } = await readFile('a', bytes);
    const filled = [...curves[0].x].flatMap((x, i) => (curves[0].y[i] ? [[x, curves[0].y[i]]] : []));
    expect(filled).toEqual([
      [expect.closeTo(0.305), 30],
      [expect.closeTo(0.815), 10],
    ]);
    expect(warnings).toEqual([expect.stringMatching('Left out 1 value')]);
  }
});

describe.skipIf(!hasCorpus)('the decays of the corpus', () => {
  test.each(hasCorpus ? corpusJson('decays/expected.json').reads : [])('$file', async ({ file, curves: expected }) => {
    const { curves } = await readFile(file, corpusBytes(`decays/${file}`), { stacked: true });
    expect(curves).toHaveLength(expected.length);
    expected.forEach(({ points, stepS, total, peakIndex }, i) => {
      const { kind, x, y, untimed = false } = curves[i];
      expect([kind, x.length, untimed, y.indexOf(y.reduce((a, b) => Math.max(a, b)))]).toEqual([
        'decay',
        points,
        !stepS,
        peakIndex,
      ]);
      expect(Math.abs(x[1] / (stepS ?? 1) - 1)).toBeLessThan(1e-5);
      expect(Math.abs(sum(y) / total - 1)).toBeLessThanOrEqual(Number.isInteger(total) && total > 1 ? 0 : 1e-5);
    });
  });
});
