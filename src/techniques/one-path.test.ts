import { expect, test } from 'vitest';
import { inMemory } from '../data/photons';
import { remakeRecording } from '../document/recording-edits';
import { emptySession } from '../document/session';
import { setModel } from '../document/setup-edits';
import { fitSession } from '../workflow/analyse/fit-session';
import { sessionFromFiles } from '../workflow/analyse/from-files';
import { adoptFiles } from '../workflow/open/adopt';
import { openFile } from '../workflow/open/open-file';
import { tasks } from '../workflow/workers/tasks';
import { simulateFile } from './fcs/simulator/simulation';

const ptu = simulateFile({ duration: 1, laserPeriod: 1.25e-8, species: [{ lifetime: 4e-9 }] });
const silent = () => {};

test('a photon file is surveyed once: making its curves again takes one pass over it', async () => {
  let bytesRead = 0;
  const blob = new Blob([ptu.bytes]);
  const slice = (from, to) => {
    bytesRead += blob.slice(from, to).size;
    return blob.slice(from, to);
  };
  const files = [{ name: ptu.name, content: { size: blob.size, slice } }];
  const [{ origin, reading }] = await tasks.open(files, {});
  const passesFor = async (settings) => {
    bytesRead = 0;
    const { curves } = await tasks.remake(
      { checksum: origin.checksum, files },
      'photons',
      { ...reading.raw.settings, ...settings },
      silent,
    );
    return [Math.round(bytesRead / blob.size), curves[0].repeats.length];
  };
  expect(await passesFor({ segments: 5 })).toEqual([1, 5]);
  // Another clock makes it another measurement.
  expect((await passesFor({ tick: 2.5e-8 }))[0]).toBeGreaterThan(1);
});

test('the page and the command fit the decay of a photon file alike, with the period of its header', async () => {
  const open = (_, options) => openFile([inMemory(ptu.name, ptu.bytes)], options);
  const model = 'decay-1exp-gaussian';
  const command = await sessionFromFiles([ptu.name], { model, options: {}, flags: {} }, open);

  const [opened] = await open();
  const source = { checksum: opened.origin.checksum, files: [{ name: ptu.name, content: new Blob([ptu.bytes]) }] };
  const reading = await tasks.remake(source, 'photons', { ...opened.reading.raw.settings, decays: true }, silent);
  const page = setModel(remakeRecording(adoptFiles(emptySession(), [opened]).session, 1, reading), { ids: [2] }, model);

  const [first, second] = [command.session, page].map((session) => fitSession(session).result.curves.at(-1).parameters);
  expect(first).toEqual(second);
  expect(first.tau1.value / 4e-9).toBeCloseTo(1, 1);
});
