import { LAGS } from '../../../formats/lags.fixtures';
import { describe, expect, test } from 'vitest';
import { join, picoquantTags, text } from '../../../formats/bytes.fixtures';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { expectSurvivesDamage } from '../../../formats/damage.fixtures';
import { G } from '../../../formats/lags.fixtures';
import { readFile } from '../../../formats/read-file';
import { SAMPLES, SIGMA } from './samples.fixtures';

function expectSoundCurves({ curves }, content) {
  expect(curves.length).toBeGreaterThan(0);
  for (const { x, y, sigma, repeats, countRates, duration } of curves) {
    expect(x.length).toBeLessThan(10 * content.length);
    expect([y, sigma ?? x, ...repeats.map((run) => run.y)].every(({ length }) => length === x.length)).toBe(true);
    expect(x.every((value, i) => Number.isFinite(value) && !(value < x[i - 1]))).toBe(true);
    expect([...countRates, duration ?? 1].every((value) => value > 0 && value < Infinity)).toBe(true);
  }
}

describe.each(SAMPLES)('$name', ({ bytes, curves: expected, endMarked, before = 0 }) => {
  test('is recognised by content and read in SI units', async () => {
    const { curves, warnings } = await readFile('no-ending', bytes);
    expect(warnings).toEqual([]);
    expect(curves).toHaveLength(expected.length);
    expected.forEach(({ amplitude, hasSigma, ...facts }, i) => {
      expect([...curves[i].x.slice(before)]).toEqual(LAGS.map((lag) => expect.closeTo(lag, 14)));
      expect([...curves[i].y.slice(before)]).toEqual(G(amplitude).map((value) => expect.closeTo(value, 12)));
      expect(curves[i].sigma).toEqual(hasSigma ? Float64Array.from(LAGS, () => SIGMA) : null);
      expect(curves[i]).toMatchObject(facts);
    });
  });

  test('survives damage', () => expectSurvivesDamage(bytes, readFile, expectSoundCurves));

  if (!endMarked) return;
  test('says so wherever it is truncated', async () => {
    for (let end = 140; end < endMarked * bytes.length - 5; end += 7) {
      const said = await readFile('a', bytes.slice(0, end)).then(({ warnings }) => warnings.join(), String);
      expect(said, `cut at ${end}`).toMatch(/truncated/);
    }
  });
});

test.skipIf(!hasCorpus)('real files survive damage', async () => {
  const onePerFolder = new Map(corpusJson('curves/expected.json').map(({ file }) => [file.split('/')[0], file]));
  for (const file of onePerFolder.values())
    await expectSurvivesDamage(corpusBytes(`curves/${file}`), readFile, expectSoundCurves, 20);
});

test('a number cut off in its exponent is dropped, not misread', async () => {
  const { bytes } = SAMPLES.find(({ name }) => name === 'PicoQuant .cor');
  const { curves, warnings } = await readFile('a', bytes.slice(0, -5));
  expect([curves[2].x.length, warnings]).toEqual([23, [expect.stringMatching(/truncated/)]]);
});

test('a cross-correlation carries the autos of its run', async () => {
  const { curves } = await readFile('a', SAMPLES[0].bytes);
  expect(curves[2].autos).toEqual([curves[1].y, curves[0].y]);
});

test.each([
  [text('FCS3.0          58    1024'), /flow-cytometry/],
  [text('MATLAB 7.3 MAT-file'), /version 7\.3/],
  [text('# this is not correlation data\n1 2\n3 4'), /fit statistics/],
  [text('FLXA\nMode= Octal\n[CorrelationFunction]\n1 2'), /mode "Octal" is not known/],
  [picoquantTags('PQRESLT', [['VarScriptIdent', 'TCSPCFitting']]), /holds no correlation/],
  [join('FCS1', Uint32Array.of(0xfffffff0), '{}'), /truncated or damaged/],
  [text('Dear diary'), /no format that Tauscope knows/],
  [Uint8Array.of(1, 2, 3, 0, 7), /no format that Tauscope knows/],
  [text(''), /empty/],
])('an unusable file is refused with its reason (%#)', async (bytes, reason) => {
  await expect(readFile('a.fcs', bytes)).rejects.toThrow(reason);
});
