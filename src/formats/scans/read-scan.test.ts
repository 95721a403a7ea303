import { describe, expect, test } from 'vitest';
import { inMemory } from '../../data/photons';
import { seededRandom } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { corpusBytes, hasCorpus } from '../corpus.fixtures';
import { expectSurvivesDamage } from '../damage.fixtures';
import { readScan } from './read-scan';
import { czi, lsmBlock, PIXEL_TYPES, tiff } from './scans.fixtures';

const random = seededRandom(1);
const pixels = (length) => Array.from({ length }, () => Math.floor(600 * random.uniform() ** 4));
const read = (bytes, pages = null) => readScan(inMemory('scan', bytes), pages);
const countsOf = ({ carpets }) => carpets.map(({ counts }) => [...counts]);
const [a, b, long] = [pixels(24), pixels(24), pixels(12_000)];
const XML = '<PixelTime>2e-5</PixelTime><LineTime>3e-5</LineTime><FrameTime>0.002</FrameTime>';
const TIMES = { columns: 4, lineTime: 0.002, dwellTime: 2e-5 };

test.each([1, 5, 8, 32773])('TIFF compression %i, in both byte orders', async (compression) => {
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

test.each(PIXEL_TYPES)('pixels of type %s, with and without a predictor', async (type) => {
  const top = 2 ** Math.min(40, type.slice(1) - 1);
  const special = { u: [0, 2 * top - 1, 1, top], i: [-top, top - 1, -1, 0], f: [-0.375, 1e6, 2 ** -20, 0] }[type[0]];
  const values = [...special, ...a.map((count) => count % 128)];
  for (const big of [false, true])
    for (const predictor of [1, type[0] === 'f' ? 3 : 2])
      expect(countsOf(await read(tiff([values], 4, { type, big, predictor, compression: 8 })))).toEqual([values]);
});

const ome = (pixels, inside = '<TiffData/>') =>
  `<OME UUID="own"><Image><Pixels ${pixels}><Channel SamplesPerPixel="1"/>${inside}</Pixels></Image></OME>`;
const OME = ome('DimensionOrder="XYZCT" SizeZ="1" SizeC="2" SizeT="3"');
/** Each page is one pixel that holds its number. */
const stack = (description, count = 6) =>
  read(
    tiff(
      Array.from({ length: count }, (_, page) => [page]),
      1,
      { description },
    ),
  );
const pagesIn = ({ carpets }) => carpets.map(({ channel, counts }) => `${channel}: ${counts}`).join('; ');
const [IN_TURN, IN_BLOCKS] = ['Ch1: 0,2,4; Ch2: 1,3,5', 'Ch1: 0,1,2; Ch2: 3,4,5'];
const planeIn = (file, page, channel, frame) =>
  `<TiffData IFD="${page}" FirstC="${channel}" FirstT="${frame}"><UUID FileName="${file}.tif">${file}</UUID></TiffData>`;
const listed = (...planes) => ome('SizeC="2" SizeT="2"', planes.map((plane) => planeIn(...plane)).join(''));

test.each([
  [OME, IN_TURN],
  [ome('DimensionOrder="XYTZC" SizeC="2" SizeT="3"'), IN_BLOCKS],
  [ome('DimensionOrder="XYZCT" SizeC="2" SizeZ="3"'), IN_BLOCKS],
  [ome('DimensionOrder="XYZCT" SizeZ="2" SizeT="3"'), 'Ch1 slice 1: 0,2,4; Ch1 slice 2: 1,3,5'],
  [listed(['own', 3, 0, 0], ['own', 0, 0, 1], ['own', 1, 1, 1], ['own', 2, 1, 0]), 'Ch1: 3,0; Ch2: 2,1'],
  [listed(['other', 0, 0, 0], ['other', 1, 0, 1], ['own', 0, 1, 0], ['own', 1, 1, 1]), 'Ch2: 0,1'],
  [
    [0, 3].map((page) => ome('SizeT="3"', `<TiffData IFD="${page}" PlaneCount="3"/>`)).join(''),
    'Ch1 image 1: 0,1,2; Ch1 image 2: 3,4,5',
  ],
  ['ImageJ=1\nimages=6\nchannels=2\nframes=3', IN_TURN],
  ['ImageJ=1\nimages=6\nchannels=2\nslices=3', IN_TURN],
  ['ImageJ=1\nimages=6\nslices=2\nframes=3', 'Ch1 slice 1: 0,2,4; Ch1 slice 2: 1,3,5'],
  ['{"shape": [2, 3, 1, 1], "axes": "CTYX"}', IN_BLOCKS],
  ['{"shape": [3, 2, 1, 1]}', IN_TURN],
])('the pages are sorted by %j', async (description, expected) =>
  expect(pagesIn(await stack(description))).toBe(expected),
);

test('a few frames are not channels, and frames of one line give the line time', async () => {
  const descriptions = [
    'ImageJ=1\nframes=3\nfinterval=2\ntunit=ms',
    'channels=1\nslices=3\nfinterval=0.002',
    ome('SizeT="3" TimeIncrement="0.002"'),
  ];
  for (const description of descriptions) {
    expect(await stack(description, 3)).toMatchObject({ carpets: [{ lineTime: 0.002 }], warnings: [] });
    expect((await read(tiff([a, b, a], 4, { description }))).carpets).toMatchObject([{ lineTime: null }]);
  }
});

test('an OME-TIFF with pages or frames missing is refused', async () => {
  await expect(stack(OME, 5)).rejects.toThrow('not those that its OME description lists');
  await expect(stack(ome('SizeT="3"', planeIn('own', 0, 0, 0) + planeIn('own', 1, 0, 2)))).rejects.toThrow('missing');
});

const stampsOf = (step, length = 6) => Array.from({ length }, (_, line) => 500 + step * line);
const INCREMENT = '<Z><Increment>1</Increment></Z><T><Interval><Increment>0.003</Increment></Interval></T>';

test.each([
  ['the time stamps', XML + INCREMENT, stampsOf(2 ** -8), 2 ** -8],
  ['the time axis, if the stamps stand still', XML + INCREMENT, stampsOf(0), 0.003],
  ['the time axis, if the stamps are not those of lines', XML + INCREMENT, stampsOf(1, 2), 0.003],
  ['the frame time', XML, [], 0.002],
  ['nothing else', '<LineTime>3e-5</LineTime>', [], null],
])('the line time of a CZI comes from %s', async (_, xml, stamps, lineTime) =>
  expect(await read(czi([[0, 0, a]], 4, xml, stamps))).toMatchObject({ carpets: [{ lineTime }], warnings: [] }),
);

test('time stamps overrule the interval of an LSM; a pause is told, and rounding is none', async () => {
  const stamped = (stamps) => read(tiff([long], 4, { lsm: lsmBlock(0.002, 20, 2, stamps) }));
  const paused = await stamped(stampsOf(0.004, 3000).map((stamp, line) => stamp + (line >= 1000 ? 5 : 0)));
  expect(paused.carpets[0].lineTime).toBeCloseTo(0.004, 10);
  expect(paused.warnings.join()).toMatch(/1 pause .* after line 1000/);
  for (const step of [0.3, 1.05, 1.7]) {
    const rounded = await stamped(stampsOf(step, 3000).map((stamp) => Math.round(stamp) / 1000));
    expect(rounded.warnings).toEqual([]);
    expect((1000 * rounded.carpets[0].lineTime) / step).toBeCloseTo(1, 2);
  }
});

describe.skipIf(!hasCorpus)('the faults of the corpus', () => {
  const fault = (name) => read(corpusBytes(`faults/${name}`));
  test.each(['line8', 'line32'])('%s.czi is timed by its stamps', async (name) =>
    expect((await fault(`czi-line-time/${name}.czi`)).carpets[0].lineTime).toBeCloseTo(1.2288e-3, 12),
  );
  test('an OME-TIFF has two channels', async () => {
    const { carpets } = await fault('tiff-ome-channels/ome_TC.tif');
    // The means of its even and of its odd pages, summed straight from their strips.
    expect(carpets.map(({ counts }) => mean(counts).toFixed(1))).toEqual(['13.5', '99.9']);
  });
  test.each(['i16_pred', 'type_i4'])('%s.tif has signed pixels', async (name) => {
    const [{ columns, counts }] = (await fault(`tiff-pixel-types/${name}.tif`)).carpets;
    expect([columns, counts.length]).toEqual([8, 8192]);
  });
});

test.each([
  ['OME-TIFF', tiff([a, b, a, b, a, b], 4, { description: OME, compression: 32773 })],
  ['predicted floats', tiff([a], 4, { type: 'f32', compression: 5, predictor: 3 })],
  ['stamped CZI', czi([[0, 0, a]], 4, XML, stampsOf(1))],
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
