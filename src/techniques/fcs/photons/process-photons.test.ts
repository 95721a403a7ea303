import { describe, expect, test } from 'vitest';
import { inMemory } from '../../../data/photons';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { processPhotons } from './process-photons';

describe.skipIf(!hasCorpus)('the correlation probes of the corpus', () => {
  const cases = (hasCorpus ? corpusJson('photons/expected.json') : []).flatMap(({ file, correlations }) =>
    correlations.map((one) => ({ file, ...one })),
  );
  test.each(cases)('$file $channels', async ({ file, channels: [a, b], probes }) => {
    const channels = [...new Set([a, b])].map((k) => ({ name: `${k}`, detectors: [k], gate: null }));
    const files = [inMemory(file, corpusBytes(`photons/${file}`))];
    const { wholes } = await processPhotons(files, { channels, pairs: [[0, channels.length - 1]] }, () => {});
    const { x, y } = wholes[0];
    for (const [lag, expected, tolerance] of probes) {
      const i = x.findIndex((value) => value > lag);
      const value = y[i - 1] + ((y[i] - y[i - 1]) * Math.log(lag / x[i - 1])) / Math.log(x[i] / x[i - 1]);
      expect(Math.abs(value - expected), `at ${lag} s`).toBeLessThanOrEqual(tolerance);
    }
  });
});
