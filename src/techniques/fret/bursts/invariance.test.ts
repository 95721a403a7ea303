import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inMemory } from '../../../data/photons';
import { corpusBytes, hasCorpus } from '../../../formats/corpus.fixtures';
import { seededRandom } from '../../../numerics/random';
import { streamOf } from '../../fcs/photons/photons.fixtures';
import { processPhotons } from '../../fcs/photons/process-photons';
import { usualBurstAnalysis } from './burst-analysis';
import { findBursts } from './bursts';

const SECOND = 4e7;
const SEARCH = {
  ...{ donors: [0], acceptors: [1], donorWindow: [0, 128], acceptorWindow: [128, 256] },
  ...{ windowPhotons: 10, windowTime: null, timesBackground: 6, fewestPhotons: 30 },
};

/** 100 s with a background of 100 Hz in each stream, and a burst every second. The micro time tells the laser. */
function measurement() {
  const random = seededRandom(1);
  const photons = [[0, 0, 10]];
  function shine(from, seconds, rate) {
    for (const stream of [
      [0, 10],
      [1, 10],
      [1, 200],
    ])
      for (let t = -Math.log(random.uniform()) / rate; t < seconds; t -= Math.log(random.uniform()) / rate)
        photons.push([Math.floor((from + t) * SECOND), ...stream]);
  }
  shine(0, 100, 100);
  for (let k = 0; k < 100; k++) shine(k + 0.5, 1e-3, 3e4);
  return photons;
}
const PHOTONS = measurement();
const numbersOf = ({ bursts, rates }) =>
  [...rates, ...bursts.flatMap(({ duration, counts, background }) => [duration, ...counts, ...background])].map(
    (value) => value.toPrecision(8),
  );

test('bursts and their background do not depend on the start, the unit of the clock or the numbers of the detectors', async () => {
  const expected = await findBursts(streamOf(PHOTONS), SEARCH);
  expect(expected.bursts).toHaveLength(100);
  const changes = [
    fc.integer({ min: 1, max: 1e4 }),
    fc.integer({ min: 1, max: 1000 }),
    fc.uniqueArray(fc.nat(255), { minLength: 2, maxLength: 2 }),
  ];
  const property = fc.asyncProperty(...changes, async (start, finer, numbers) => {
    const photons = PHOTONS.map(([tick, detector, bin]) => [(tick + start * SECOND) * finer, numbers[detector], bin]);
    const roles = { donors: [numbers[0]], acceptors: [numbers[1]] };
    const found = await findBursts(streamOf(photons, { tick: 1 / SECOND / finer }), { ...SEARCH, ...roles });
    expect(numbersOf(found)).toEqual(numbersOf(expected));
    expect(found.bursts[0].start - start).toBeCloseTo(expected.bursts[0].start, 8);
  });
  await fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
});

test('a long cut does not lower the background', async () => {
  const { bursts, rates } = await findBursts(streamOf(PHOTONS), SEARCH, [[20, 80]]);
  expect(bursts).toHaveLength(40);
  for (const rate of rates) expect(Math.abs(rate / 100 - 1)).toBeLessThan(0.15);
});

test('windows follow the delays of the detectors, or an alternation of any period', async () => {
  const countsOf = async (photons, facts, windows = {}) =>
    (await findBursts(streamOf(photons, facts), { ...SEARCH, ...windows })).bursts.map(({ counts }) => counts);
  const expected = await countsOf(PHOTONS, {});
  const delayed = PHOTONS.map(([tick, detector, bin]) => [tick, detector, bin + 150 * detector]);
  expect(await countsOf(delayed, { interleaving: { delays: { 1: 150 } } })).toEqual(expected);
  // On a clock 100,000 times finer, the lasers take turns within one former tick.
  const alternating = PHOTONS.map(([tick, detector, bin]) => [1e5 * tick + (bin > 128 ? 90_000 : 0), detector, 0]);
  const facts = { tick: 1e-5 / SECOND, alternation: { period: 1e5, offset: 0 } };
  expect(await countsOf(alternating, facts, { donorWindow: [0, 5e4], acceptorWindow: [8e4, 1e5] })).toEqual(expected);
});

test.skipIf(!hasCorpus)('the windows of a PIE file are its own', async () => {
  const file = inMemory('pie.h5', corpusBytes('faults/hdf5-pie-windows/pie.h5'));
  const { summary } = await processPhotons([file], { channels: [] }, () => {});
  const { donorWindow, acceptorWindow } = usualBurstAnalysis(summary).search;
  const edges = [...donorWindow, ...acceptorWindow].map((bin) => (bin * summary.microBin * 1e9).toFixed(1));
  expect(edges).toEqual(['1.8', '25.6', '26.9', '50.0']);
});
