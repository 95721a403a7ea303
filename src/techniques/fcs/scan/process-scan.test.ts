import { expect, test } from 'vitest';
import { inMemory } from '../../../data/photons';
import { storedValue } from '../../../document/stored-values';
import { corpusBytes, hasCorpus } from '../../../formats/corpus.fixtures';
import { tiff } from '../../../formats/scans/scans.fixtures';
import { writeTiff } from '../../../formats/scans/write-tiff';
import { poisson } from '../../../numerics/poisson';
import { seededRandom } from '../../../numerics/random';
import { mean } from '../../../numerics/summary';
import { processScan } from './process-scan';
import { scanSummarySchema } from './scan-schema';

/** Molecules stay for 8 lines, 2 at a time, with 3 counts a pixel each: G(k) = (1 − k/8) / 2. */
function scan({ lines = 40_000, columns = 1, dark = 0, fading = 0, lineTime = 1e-3 } = {}) {
  const random = seededRandom(1);
  const arrivals = Array.from({ length: lines + 8 }, (_, i) => poisson(random, 0.25 * Math.exp((-fading * i) / lines)));
  const counts = Uint16Array.from({ length: lines * columns }, (_, i) => {
    const line = Math.floor(i / columns);
    return poisson(random, dark + 24 * mean(arrivals.slice(line, line + 8)));
  });
  const file = inMemory('scan.tif', writeTiff({ columns, counts, lineTime, dwellTime: 1e-5 }));
  return { counts, run: (settings = {}) => processScan(file, settings, () => {}) };
}

test('a cropped and binned curve is the brute-force correlation', async () => {
  const { counts, run } = scan({ lines: 5300, columns: 4 });
  const { curves, warnings } = await run({ lines: [100, 5220], columns: [1, 4], binning: 2 });
  const trace = Array.from({ length: 5120 }, (_, i) => counts[4 * (i + 100) + 1] + counts[4 * (i + 100) + 2]);
  const level = mean(trace);
  expect(curves.map(({ name }) => name)).toEqual(['Ch1 columns 2-3']);
  expect(warnings[0]).toMatch(/Left out: 1 column/);
  expect(curves[0].countRates[0]).toBeCloseTo(level / 2e-5, 5);
  expect(curves[0].x.at(-1)).toBeCloseTo(0.128, 12);
  curves[0].x.forEach((seconds, row) => {
    const lag = Math.round(seconds * 1e3);
    const width = 2 ** Math.max(0, Math.ceil(Math.log2(lag / 16)));
    const delta = (line) => mean(trace.slice(line, line + width)) - level;
    const products = Array.from({ length: 10 }, () => []);
    for (let i = 0; i + lag < 5120; i += width) products[Math.floor(i / 512)].push(delta(i) * delta(i + lag));
    const expected = products.map((some) => mean(some) / level ** 2);
    expected.forEach((G, s) => expect(curves[0].repeats[s].y[row]).toBeCloseTo(G, 11));
    expect(curves[0].y[row]).toBeCloseTo(mean(expected), 11);
  });
});

test.each([
  ['nothing', {}, {}],
  ['dark counts', { dark: 4 }, { darkRate: 4e5 }],
  ['bleaching', { fading: 1.5 }, { bleaching: true }],
])('amplitude and brightness are right with %s to correct', async (_, fault, correction) => {
  const { curves, summary } = await scan(fault).run(correction);
  expect(curves[0].y[0]).toBeCloseTo(7 / 16, 1);
  expect(curves[0].y[15]).toBeCloseTo(0, 1);
  expect(summary.profile.brightness[0] / 3).toBeCloseTo(1, 1);
});

test('without a line time there is a small summary and a question', async () => {
  const { curves, summary, warnings } = await scan({ lines: 700, columns: 100, lineTime: null }).run();
  const stored = JSON.stringify(summary, storedValue);
  expect(curves).toEqual([]);
  expect(warnings[0]).toMatch(/--line-time/);
  expect(stored.length).toBeLessThan(100_000);
  expect(scanSummarySchema.parse(JSON.parse(stored))).toEqual(summary);
});

test('further channels, pauses between frames and negative pixels are told', async () => {
  const random = seededRandom(1);
  const page = (offset) => Array.from({ length: 400 }, () => poisson(random, 5) + offset);
  const description = 'ImageJ=1\nchannels=2\nframes=2\nfinterval=0.4';
  const file = inMemory('a.tif', tiff([0, -3, 0, -3].map(page), 1, { description, type: 'i16' }));
  const told = async (settings) => (await processScan(file, { dwellTime: 1e-5, ...settings }, () => {})).warnings;
  expect(await told({ lineTime: 1e-3, channel: 0 })).toEqual([]);
  expect(await told({ lineTime: 1e-3 })).toEqual([expect.stringContaining('2 channels, and Ch1 was read')]);
  expect(await told({ lineTime: 5e-4, channel: 0 })).toEqual([expect.stringContaining('400 ms from frame to frame')]);
  expect(await told({ lineTime: 1e-3, channel: 1 })).toEqual([expect.stringContaining('negative')]);
});

test.skipIf(!hasCorpus).each(['i16_pred', 'type_i4'])('the signed pixels of %s.tif give 8 curves', async (name) => {
  const file = inMemory(name, corpusBytes(`faults/tiff-pixel-types/${name}.tif`));
  expect((await processScan(file, { lineTime: 1e-3 }, () => {})).curves).toHaveLength(8);
});
