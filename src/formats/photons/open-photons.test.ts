import { describe, expect, it } from 'vitest';
import { inMemory } from '../../data/photons';
import { expectSurvivesDamage } from '../damage.fixtures';
import { hdf5 } from '../hdf5/hdf5.fixtures';
import { groupCompanions } from './companions';
import { ascii } from './fields.fixtures';
import { isPhotonFile } from './open-photons';
import {
  confoCorFile,
  issFile,
  timeHarpFile,
  PHOTON_FILES,
  ptuFile,
  setFile,
  spcFile,
  SPOT,
} from './photon-files.fixtures';
import { isSorted, readAll } from './read-all.fixtures';

const read = (name, bytes, overrides?) => readAll([inMemory(name, bytes)], overrides);
const [T2, T3] = [0x1010204, 0x1010304];
const ascending = (a, b) => a - b;

describe.each(PHOTON_FILES)('$name', ({ name, bytes, tick, microBin, photons }) => {
  it.each([1, 13, undefined])('is read in pieces of %s bytes', async (pieceBytes) => {
    expect(isPhotonFile(name, bytes)).toBe(true);
    const result = await read(name, bytes, { pieceBytes });
    expect(result).toMatchObject(photons);
    expect(result.tick / tick).toBeCloseTo(1, 12);
    if (microBin === null) expect(result.microBin).toBeNull();
    else expect(result.microBin / microBin).toBeCloseTo(1, 12);
  });

  it.skipIf(name.endsWith('.h5'))('gives what it holds when cut short', async () => {
    const { ticks, warnings } = await read(name, bytes.subarray(0, -1));
    expect(ticks).toHaveLength(photons.ticks.length - 1);
    expect(warnings.join()).toContain('truncated');
  });

  it('survives damage', () =>
    expectSurvivesDamage(
      bytes,
      (stem, content) => read(`${stem}/${name}`, content),
      ({ tick, ticks }) => expect(tick > 0 && Number.isFinite(tick) && isSorted(ticks)).toBe(true),
    ));
});

describe('photon order', () => {
  const times = Array.from({ length: 40_000 }, (_, i) => 10 * i + ((i * 7919) % 97));

  it.each([404, 70_000, undefined])('is restored across pieces of %s bytes', async (pieceBytes) => {
    const records = times.map((time) => time + (time % 3) * 2 ** 25);
    const { ticks, channels } = await read('a', ptuFile(T2, records), { pieceBytes });
    expect(ticks).toEqual(times.toSorted(ascending));
    expect(channels).toEqual(ticks.map((tick) => tick % 3));
  });

  it.each([404, undefined])('is refused after a long jump back, in pieces of %s bytes', (pieceBytes) =>
    expect(read('a', ptuFile(T2, [...times, 1]), { pieceBytes })).rejects.toThrow('far backwards'),
  );

  it.each([4000, undefined])('holds when ConfoCor3 detectors are merged in pieces of %s bytes', async (pieceBytes) => {
    const files = [2, 3, 5].map((gap) => inMemory(`${gap}.raw`, confoCorFile(gap, Array(20_000).fill(gap))));
    const { ticks, channels } = await readAll(files, { pieceBytes });
    const expected = [2, 3, 5].flatMap((gap) => Array.from({ length: 20_000 }, (_, i) => 10 * gap * (i + 1) + gap));
    expect(ticks.map((tick, i) => 10 * tick + channels[i])).toEqual(expected.sort(ascending));
  });
});

it('takes the truth and laser period from a PTU file, even after a long header', async () => {
  const bytes = ptuFile(T3, [], { File_Comment: 'x'.repeat(300_000), Tauscope_Truth: '{"N":2}' });
  expect(await read('a', bytes)).toMatchObject({ truth: { N: 2 }, laserPeriod: 5e-8, warnings: [] });
});

it.each([
  ['true values', 'a', ptuFile(T3, [], { Tauscope_Truth: '{"N":"2"}' })],
  ['line scan', 'a', ptuFile(T3, [], { Measurement_SubMode: 2 })],
  ['doubtful', 'a', ptuFile(0x10304, [0xfe000005])],
  ['GAP', 'a.spc', spcFile([0x20000001])],
  ['uncertain', 'a.spc', spcFile([1])],
  ['check the duration', 'a', issFile([1], { sampling: 1e5 })],
  ['2 spots', 'a', hdf5({ photon_data0: SPOT, photon_data1: SPOT })],
])('warns: %s', async (warning, name, bytes) => expect((await read(name, bytes)).warnings.join()).toContain(warning));

it.each([
  ['record type', ptuFile(0x10308, [])],
  ['clock tick', ptuFile(T3, [], { MeasDesc_GlobalResolution: 0 })],
  ['mode "H", which counts photons in bins', issFile([1], { mode: 'H', sampling: 1e5 })],
  ['do not have 32 bits', issFile([1], { isWide: 0 })],
  ['version is "4.0"', timeHarpFile('4.0', [])],
  ['not Photon-HDF5', hdf5({ photon_data: SPOT }, 'Other')],
  ['out of range', hdf5({ photon_data: { ...SPOT, detectors: [0, 256] } })],
])('refuses: %s', (cause, bytes) => expect(read('a', bytes)).rejects.toThrow(cause));

it('takes the layout and micro bin from a .set file, unless they are overridden', async () => {
  const files = (card) => [inMemory('a.spc', spcFile([0x105])), inMemory('a.set', setFile(card))];
  expect(await readAll(files(0x28))).toMatchObject({ ticks: [0x105], microBin: 6.25e-12, warnings: [] });
  expect(await readAll(files(0x22))).toMatchObject({ ticks: [1], microBin: 1e-10 });
  const units = { tick: 1e-8, microBin: 1e-11 };
  expect(await readAll(files(0x28), { ...units, layout: 'spc-600-256' })).toMatchObject({ ...units, ticks: [1] });
  await expect(readAll(files(0x8b))).rejects.toThrow('SPC-QC');
});

it.each(['PQHISTO\0', 'PQRESLT\0', 'IT02', 'FCS1', 'PicoHarp 300 text', ''])('does not claim %j', (magic) =>
  expect(isPhotonFile('a.ptu', Uint8Array.from(ascii(magic)))).toBe(false),
);

it('takes no other .fcs file for ISS raw data, nor TimeHarp histograms for photons', () => {
  const text = 'nh\t1\t2\t3\t4\t5\n'.repeat(40);
  const utf16 = Buffer.from(text, 'utf16le');
  const others = ['FCS3.0    58  ', 'Carl Zeiss ConfoCor3 - measurement', text].map((head) => Buffer.from(head));
  for (const head of [...others, utf16, Buffer.from(utf16).swap16(), new Uint8Array(300)])
    expect(isPhotonFile('a.fcs', head)).toBe(false);
  expect(isPhotonFile('a.fcs', issFile([1], { mode: 'p' }))).toBe(true);
  for (const version of ['5.0', '6.0'])
    expect([0, 2].map((mode) => isPhotonFile('a', timeHarpFile(version, [], mode)))).toEqual([false, true]);
});

it('groups companions, and keeps copies apart', async () => {
  const raw = { '1.raw': [1, []], 'later.raw': [2, [], 1], '2.raw': [2, []], 'copy.raw': [2, []] };
  const names = ['a.set', '1.raw', 'x/a.spc', 'later.raw', 'a.SPC', 'bad.raw', '2.raw', 'copy.raw', 'a.ptu'];
  const files = names.map((name) => inMemory(name, raw[name] ? confoCorFile(...raw[name]) : new Uint8Array()));
  const groups = (await groupCompanions(files)).map((group) => group.map(({ name }) => name).join('+'));
  expect(groups).toEqual(['a.SPC+a.set', '1.raw+2.raw', 'x/a.spc', 'later.raw', 'bad.raw', 'copy.raw', 'a.ptu']);
});
