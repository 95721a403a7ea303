import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inMemory } from '../../../data/photons';
import { corpusBytes, hasCorpus } from '../../../formats/corpus.fixtures';
import { hdf5 } from '../../../formats/hdf5/hdf5.fixtures';
import { confoCorFile, issFile, ptuFile } from '../../../formats/photons/photon-files.fixtures';
import { seededRandom } from '../../../numerics/random';
import { mean } from '../../../numerics/summary';
import { processPhotons } from './process-photons';

const TICK = 5e-8;

/** [tick, detector] from tick 0 over 1 s: flashes of 1 ms, one at a time on average, seen 2 : 1 by two detectors. */
function flashes() {
  const random = seededRandom(1);
  const wait = (average) => -average * Math.log(random.uniform());
  const found = [[0, 0]];
  for (let start = 0; start < 1; start += wait(1e-3))
    for (let t = wait(1e-4); t < 1e-3; t += wait(1e-4))
      found.push([Math.round((start + t) / TICK), Number(random.uniform() < 1 / 3)]);
  return found.sort((a, b) => a[0] - b[0]);
}
const PHOTONS = flashes();
const shifted = (by) => PHOTONS.map(([tick, detector]) => [tick + by, detector]);
const gapsOf = (photons) => photons.map(([tick], i) => tick - (photons[i - 1]?.[0] ?? 0));

function asHdf5(photons, tick = TICK) {
  const [timestamps, detectors] = [0, 1].map((k) => photons.map((photon) => photon[k]));
  return hdf5({ photon_data: { timestamps, detectors, timestamps_specs: { timestamps_unit: tick } } });
}

function asPtu(photons) {
  const overflows = (i) => Math.floor((photons[i]?.[0] ?? 0) / 2 ** 25);
  const records = photons.flatMap(([tick, detector], i) => [
    ...(overflows(i) > overflows(i - 1) ? [0xfe000000 + overflows(i) - overflows(i - 1)] : []),
    detector * 2 ** 25 + (tick % 2 ** 25),
  ]);
  return ptuFile(0x1010204, records);
}

const run = (bytes, settings = {}) => processPhotons([inMemory('a', bytes)], settings, () => {});
const numbersOf = ({ curves, wholes, summary }) => ({
  duration: summary.duration,
  traces: summary.detectors.map(({ trace }) => trace.join()),
  curves: [...curves, ...wholes].map(({ x, y, sigma, countRates, duration }) =>
    [x, y, sigma, countRates, duration].join(';'),
  ),
});
const holds = (arbitrary, check, numRuns = 4) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1, numRuns, endOnFailure: true });

test.each([
  ['Photon-HDF5', asHdf5, 2 ** 50],
  ['PTU', asPtu, 2 ** 48],
  ['ConfoCor3', (photons) => confoCorFile(1, gapsOf(photons)), 2 ** 32 - 1],
  ['ISS', (photons) => issFile(gapsOf(photons)), 2 ** 32 - 1],
])('a late start of %s changes no number', async (_, write, max) => {
  const expected = numbersOf(await run(write(PHOTONS)));
  await holds(
    fc.integer({ min: 1e6, max }),
    async (by) => {
      expect(numbersOf(await run(write(shifted(by))))).toEqual(expected);
    },
    2,
  );
});

test('cuts are on the clock of the file, and bleaching is measured from the start', async () => {
  const settingsAt = (start) => ({ cuts: [[start + 0.25, start + 0.5]], correctsBleaching: true });
  const expected = numbersOf(await run(asHdf5(PHOTONS), settingsAt(0)));
  await holds(fc.integer({ min: 1, max: 1e6 }), async (seconds) => {
    const late = await run(asHdf5(shifted(seconds * 2e7)), settingsAt(seconds));
    expect(numbersOf(late)).toEqual(expected);
    expect(late.warnings).toEqual([expect.stringContaining('first photon comes at')]);
  });
  expect((await run(asHdf5(shifted(2e8)), settingsAt(0))).warnings.join()).toContain('takes nothing out');
});

test('an ordinary wait for the first photon belongs to the measurement', async () => {
  const { summary, warnings } = await run(asHdf5(shifted(3000)));
  expect([summary.duration, warnings]).toEqual([(PHOTONS.at(-1)[0] + 3000) * TICK, []]);
});

test('the unit of the clock does not matter', async () => {
  const level = ({ x, y }) => mean(y.filter((_, i) => x[i] > 2e-5 && x[i] < 1e-4));
  const expected = await run(asHdf5(PHOTONS));
  // A flash of 1 ms gives G = 1 − τ / 1 ms.
  expect(level(expected.wholes[0])).toBeCloseTo(0.95, 0.7);
  await holds(fc.integer({ min: 2, max: 50_000 }), async (finer) => {
    const photons = PHOTONS.map(([tick, detector]) => [tick * finer, detector]);
    const { wholes, summary } = await run(asHdf5(photons, TICK / finer));
    expect(summary.duration).toBeCloseTo(expected.summary.duration, 12);
    wholes.forEach((curve, k) => {
      // The lags fall elsewhere, and with them the noise.
      expect(Math.abs(level(curve) - level(expected.wholes[k]))).toBeLessThan(0.03);
      expect(curve.countRates[0] / expected.wholes[k].countRates[0]).toBeCloseTo(1, 3);
    });
  });
});

test('the numbers of the detectors do not matter', async () => {
  const pairing = (numbers) => ({
    channels: numbers.map((number, k) => ({ name: `${k}`, detectors: [number], gate: null })),
  });
  const expected = numbersOf(await run(asHdf5(PHOTONS), pairing([0, 1]))).curves;
  await holds(fc.uniqueArray(fc.nat(255), { minLength: 2, maxLength: 2 }), async (numbers) => {
    const photons = PHOTONS.map(([tick, detector]) => [tick, numbers[detector]]);
    expect(numbersOf(await run(asHdf5(photons), pairing(numbers))).curves).toEqual(expected);
  });
});

describe.skipIf(!hasCorpus)('the late starts of the corpus', () => {
  test.each(['start1s', 'start10s'])('%s has the amplitude and duration of start0', async (name) => {
    const [early, late] = await Promise.all(
      ['start0', name].map((one) => run(corpusBytes(`faults/hdf5-late-start/${one}.h5`))),
    );
    const amplitude = ({ curves: [{ x, y }] }) => mean(y.filter((_, i) => x[i] > 1e-6 && x[i] < 1e-4));
    expect(amplitude(late) / amplitude(early)).toBeCloseTo(1, 2);
    expect(late.summary.duration).toBeCloseTo(3, 3);
  });
});
