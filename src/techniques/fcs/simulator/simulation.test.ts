import { expect, test } from 'vitest';
import { reasonsToDoubt } from '../../../data/outlying-runs';
import { inMemory } from '../../../data/photons';
import { runJob } from '../../../fit/run-job';
import { openPhotons } from '../../../formats/photons/open-photons';
import { processPhotons } from '../photons/process-photons';
import { processScan } from '../scan/process-scan';
import { SIMULATION_EXAMPLES } from './presets';
import { recordPoint } from './record';
import { parseSimulation, simulateFile } from './simulation';

function fileOf(settings) {
  const { name, bytes } = simulateFile(settings);
  return inMemory(name, bytes);
}

test('a PTU file gives back every photon, across long gaps, and the truth', async () => {
  const settings = { duration: 20, split: true, background: 2, species: [{ N: 1e-3, brightness: 1e4, E: 0.4 }] };
  const stream = await openPhotons([fileOf(settings)], {});
  const chunks = [];
  for await (const chunk of stream.chunks()) chunks.push(chunk);
  const photons = recordPoint(parseSimulation(settings));
  expect(photons.ticks.length).toBeGreaterThan(100);
  for (const key of ['ticks', 'channels', 'microTimes'])
    expect(chunks.flatMap((chunk) => [...chunk[key]])).toEqual([...photons[key]]);
  expect(stream).toMatchObject({ tick: 5e-8, warnings: [], truth: { N: 1e-3, E: 0.4 } });
});

test.each([
  ['point', 'fcs-3d', { duration: 1, species: [{ N: 0.5, D: 1e-10 }] }],
  ['line scan', 'fcs-2d', { duration: 400, dimensions: 2, species: [{ N: 0.5, D: 2e-12 }], scan: { pixels: 1 } }],
])(
  'simulate, correlate, fit: the intervals of a %s mostly hold τD and N',
  async (_, model, settings) => {
    const [{ N, D }] = settings.species;
    const held = [];
    for (let seed = 1; seed <= 10; seed++) {
      const file = fileOf({ ...settings, seed });
      const { curves } = await (settings.scan ? processScan(file, {}, () => {}) : processPhotons([file], {}, () => {}));
      const [{ parameters }] = runJob({ curves: [{ curve: curves[0], model }] }).curves;
      for (const [name, truth] of Object.entries({ N, tauD: 2.5e-7 ** 2 / (4 * D) })) {
        const [low, high] = parameters[name].interval;
        expect(high / low).toBeLessThan(2.5);
        held.push(low <= truth && truth <= high);
      }
    }
    // At a rate of 95%, fewer than 16 of 20 would come up three times in a thousand.
    expect(held.filter(Boolean).length).toBeGreaterThanOrEqual(16);
  },
  30_000,
);

test.each([
  [{ colour: 1 }, /not a valid simulation/],
  [{ name: '../up' }, /not a valid simulation/],
  [{ species: [{ D: 100 }] }, /not a valid simulation/],
  [{ duration: 3600, species: [{ N: 100 }] }, /million photons/],
  [{ duration: 3600, species: [{ N: 100, brightness: 1 }] }, /limit of steps/],
  [{ scan: { dwellTime: 1e-3 } }, /longer than the line time/],
  [{ scan: {}, duration: 1e-3 }, /two lines/],
  [{ scan: { pixels: 1, dwellTime: 0.1, lineTime: 0.1 }, duration: 0.2, background: 1e6 }, /16-bit/],
])('%j is refused', (settings, message) => {
  expect(() => simulateFile(settings)).toThrow(message);
});

test('slow molecules that come and go are not taken for a drifting count rate', async () => {
  for (const seed of [1, 2, 3]) {
    const file = fileOf({ duration: 2, species: [{ N: 1, D: 5e-12, brightness: 3e4 }], seed });
    const [{ repeats }] = (await processPhotons([file], {}, () => {})).curves;
    expect(repeats).toHaveLength(10);
    expect(reasonsToDoubt(repeats).join()).not.toMatch(/rises|falls|count rate is/);
  }
});

test('the examples are within the limits', () => {
  for (const example of Object.values(SIMULATION_EXAMPLES)) expect(() => parseSimulation(example)).not.toThrow();
});
