import { expect, test } from 'vitest';
import { inMemory } from '../../data/photons';
import { seededRandom } from '../../numerics/random';
import { expectSurvivesDamage } from '../damage.fixtures';
import { readScan } from './read-scan';
import { czi, lsmBlock, tiff } from './scans.fixtures';

const random = seededRandom(1);
const pixels = (length) => Array.from({ length }, () => Math.floor(600 * random.uniform() ** 4));
const read = (bytes, pages = null) => readScan(inMemory('scan', bytes), pages);
const countsOf = ({ carpets }) => carpets.map(({ counts }) => [...counts]);
const [a, b, long] = [pixels(24), pixels(24), pixels(12_000)];
const XML = '<PixelTime>2e-5</PixelTime><LineTime>0.002</LineTime>';
const TIMES = { columns: 4, lineTime: 0.002, dwellTime: 2e-5 };

test.each([1, 5, 8])('TIFF compression %i, in both byte orders', async (compression) => {
  for (const big of [false, true]) {
    const scan = await read(tiff([long], 4, { big, compression }));
    expect(countsOf(scan)).toEqual([long]);
    expect(scan.carpets[0]).toMatchObject({ lineTime: null, dwellTime: null });
  }
});

test('pages are lines or channels, and a guess is told', async () => {
  expect(countsOf(await read(tiff([a, b], 4), 'lines'))).toEqual([[...a, ...b]]);
  expect(countsOf(await read(tiff([a, b], 4), 'channels'))).toEqual([a, b]);
  expect((await read(tiff([a, b], 4))).warnings[0]).toMatch(/taken as channels/);
});

test('an LSM gives its times, and must be a line scan', async () => {
  expect((await read(tiff([a], 4, { lsm: lsmBlock(0.002, 20) }))).carpets[0]).toMatchObject(TIMES);
  await expect(read(tiff([a], 4, { lsm: lsmBlock(0.002, 20, 0) }))).rejects.toThrow(/not a line scan/);
});

test('CZI blocks of many lines are put in order, and a gap is refused', async () => {
  const scan = await read(
    czi(
      [
        [0, 6, b],
        [1, 0, b],
        [0, 0, a],
      ],
      4,
      XML,
    ),
  );
  expect(countsOf(scan)).toEqual([[...a, ...b], b]);
  expect(scan.carpets[0]).toMatchObject(TIMES);
  await expect(
    read(
      czi(
        [
          [0, 0, a],
          [0, 7, b],
        ],
        4,
        XML,
      ),
    ),
  ).rejects.toThrow(/missing/);
});

test.each([
  ['TIFF', tiff([a, b], 4)],
  ['LZW', tiff([a], 4, { compression: 5, big: true })],
  ['deflate', tiff([a], 4, { compression: 8 })],
  ['LSM', tiff([a], 4, { lsm: lsmBlock(0.002, 20) })],
  ['CZI', czi([[0, 0, a]], 4, XML)],
])('damaged %s', (_, bytes) =>
  expectSurvivesDamage(
    bytes,
    (name, content) => readScan(inMemory(name, content), null),
    ({ carpets: [{ counts, columns }] }) => expect(counts.length % columns).toBe(0),
    400,
  ),
);
