import { existsSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inMemory } from '../../data/photons';
import { corpusBytes, corpusJson, corpusPath, hasCorpus } from '../corpus.fixtures';
import { measurePhotons } from './measurement';
import { isSorted, readAll } from './read-all.fixtures';
import { startOf } from './start';

describe.skipIf(!hasCorpus)('real photon files', () => {
  it.each(corpusJson('photons/expected.json'))('$file', { timeout: 30_000 }, async (expected) => {
    const names = new Set([expected.file, expected.file.replace(/\.spc$/, '.set')].map((name) => `photons/${name}`));
    const files = [...names]
      .filter((name) => existsSync(corpusPath(name)))
      .map((name) => inMemory(name, corpusBytes(name)));
    const read = await readAll(files, { pieceBytes: 100_000 });
    const counts = {};
    for (const channel of read.channels) counts[channel] = (counts[channel] ?? 0) + 1;
    expect(counts).toEqual(expected.channels);
    expect(isSorted(read.ticks)).toBe(true);
    expect(read.tick / expected.tickS).toBeCloseTo(1, 10);
    expect((read.ticks.at(-1) * read.tick) / expected.durationS).toBeCloseTo(1, 9);
    expect(await startOf(read)).toBe(0);
    if (expected.microtimeS === null) expect(read.microBin).toBeNull();
    else expect(read.microBin / expected.microtimeS).toBeCloseTo(1, 6);
    expect(read.warnings.some((warning) => warning.includes('is truncated'))).toBe(expected.file.includes('truncated'));
    if (expected.image) expect(read.warnings.join()).toContain('scan');
    if (expected.file.endsWith('.hdf5')) expect(read).toMatchObject({ donors: [0], acceptors: [1] });
    if (!expected.decay) return;
    const decay = new Uint32Array(2 ** 15);
    read.microTimes.forEach((bin, i) => read.channels[i] === expected.decay.channel && decay[bin]++);
    const peakCount = Math.max(...decay);
    const total = decay.reduce((sum, count) => sum + count);
    expect(expected.decay).toMatchObject({ peakCount, total, peakBin: decay.indexOf(peakCount) });
  });
});

describe.skipIf(!hasCorpus)('photon files from other labs', () => {
  const files = corpusJson('field/expected.json').filter(({ photons }) => photons);
  it.each(files)('$file', async ({ file, photons, durationS }) => {
    const { survey, stream } = await measurePhotons([inMemory(file, corpusBytes(`field/${file}`))], {}, () => {});
    expect(Object.fromEntries(survey.detectors.map((one) => [one.channel, one.photons]))).toEqual(photons);
    expect(survey.duration / durationS).toBeCloseTo(1, 8);
    expect(stream.warnings).toEqual([]);
  });
});
