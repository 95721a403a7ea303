import { describe, expect, test } from 'vitest';
import { inMemory } from '../../data/photons';
import { patchEntries } from '../../document/curve-edits';
import { drawnSeries } from '../../document/series';
import { patchSetups } from '../../document/setup-edits';
import { corpusBytes, corpusJson, hasCorpus } from '../../formats/corpus.fixtures';
import { jobLoader, sessionFromFiles } from '../../workflow/analyse/from-files';
import { openFile } from '../../workflow/open/open-file';
import { steadyState } from './anisotropy/anisotropy';
import { addAnisotropy, decayOf } from './anisotropy/anisotropy-edits';
import { apparentLifetimes } from './phasor/phasor';
import { lastFit, placed } from './pulses.fixtures';

const near = (value, truth, tolerance) =>
  expect(Math.abs(value / truth - 1), `${value} for ${truth}`).toBeLessThan(tolerance);

function inFolder(folder) {
  const open = async (names, options) =>
    (
      await Promise.all(
        names.map((name) => openFile([inMemory(name, corpusBytes(`faults/${folder}/${name}`))], options)),
      )
    ).flat();
  return {
    job: async (json) =>
      lastFit(
        (await jobLoader({}, open)(typeof json === 'string' ? corpusJson(`faults/${folder}/${json}`) : json)).session,
      ),
    files: async (names, how = {}) => (await sessionFromFiles(names, { options: {}, flags: {}, ...how }, open)).session,
  };
}

function rotationOf(session, rotation) {
  return lastFit(patchEntries(addAnisotropy(session, ...session.entries, 1, rotation), [1, 2], { included: false }));
}

describe.skipIf(!hasCorpus)('the faults of the corpus', () => {
  test('phasor-reference-dye', async () => {
    const { job, files } = inFolder('phasor-reference-dye');
    const { at, doubt } = placed(await files(['sample80.txt', 'ref80.txt']), 4e-9);
    [0.389, 0.487].forEach((part, k) => near(at[k], part, 0.005));
    near(apparentLifetimes(at, 2 * Math.PI * 8e7).modulation, 2.5e-9, 0.005);
    expect(doubt).toBeUndefined();
    const { parameters } = await job('ref80.json');
    near(parameters.tau1.value, 2.5e-9, 0.005);
    expect(parameters.background.value).toBeLessThan(10);
  });

  test('anisotropy-80mhz', async () => {
    const { job, files } = inFolder('anisotropy-80mhz');
    const untyped = await files(['vv80.txt', 'vh80.txt']);
    const typed = patchSetups(untyped, { ids: [1, 2] }, { period: 12.5e-9 });
    near((await job('an80.json')).parameters.theta.value, 8e-9, 0.01);
    for (const session of [typed, untyped]) {
      near(rotationOf(session, 'one-rotator').parameters.theta.value, 8e-9, 0.01);
      expect(Math.abs(rotationOf(session, 'hindered').parameters.rInf.value)).toBeLessThan(0.02);
      const { r, doubt } = steadyState(...session.entries.map(decayOf), 1);
      near(r, 0.253, 0.005);
      expect(doubt).toEqual(session === typed ? undefined : expect.stringMatching('80 MHz'));
    }
  });

  test('anisotropy-range', async () => {
    const { job, files } = inFolder('anisotropy-range');
    for (const { points, parameters } of [
      await job('an20.json'),
      rotationOf(await files(['vv20.txt', 'vh20.txt']), 'one-rotator'),
    ])
      expect([points, parameters.r0.value]).toEqual([1105, expect.closeTo(0.353, 3)]);
  });

  test('ptu-repetition-rate', async () => {
    const { job, files } = inFolder('ptu-repetition-rate');
    const [file, model] = ['4ns-80MHz.ptu', 'decay-1exp-gaussian'];
    const sessions = [await files([file], { model }), await files([file], { model, recipe: { model } })];
    for (const { parameters } of [...sessions.map(lastFit), await job({ model, curves: [{ file }] })])
      near(parameters.tau1.value, 4e-9, 0.02);
  });

  test('decay-start-time-dropped', async () => {
    const { files } = inFolder('decay-start-time-dropped');
    for (const file of ['decay.csv', 'decay-from-3ns.csv']) {
      const session = await files([file], { model: 'decay-1exp', flags: { irf: 'irf-3.5-to-4.5ns.csv' } });
      const { tau1, shift } = lastFit(session).parameters;
      near(tau1.value, 2.5e-9, 0.01);
      expect(Math.abs(shift.value)).toBeLessThan(5e-12);
      const { x, y } = drawnSeries(session.entries[0], 'none');
      near(x[y.indexOf(Math.max(...y))], 4.2e-9, 0.015);
    }
  });

  test('gated-decay-refused', async () => {
    const session = await inFolder('gated-decay-refused').files(['gates.csv'], { model: 'decay-1exp-tail' });
    near(lastFit(session).parameters.tau1.value, 2.5e-9, 0.02);
  });
});
