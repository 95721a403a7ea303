import { describe, expect, test } from 'vitest';
import { inMemory } from '../../data/photons';
import { corpusBytes, hasCorpus } from '../corpus.fixtures';
import { hdf5, Stored } from '../hdf5/hdf5.fixtures';
import { readAll } from './read-all.fixtures';
import { phaseOf } from './survey';

const timestamps = Array.from({ length: 60 }, (_, i) => 7 * i * i + i);
const SPOT = {
  timestamps,
  detectors: timestamps.map((_, i) => i % 2),
  nanotimes: timestamps.map((_, i) => i),
  timestamps_specs: { timestamps_unit: 5e-8 },
};
const read = (spot, rest = {}, pieceBytes = 100) =>
  readAll([inMemory('a.h5', hdf5({ photon_data: { ...SPOT, ...spot }, ...rest }))], { pieceBytes });
const specs = (measurement_specs) => ({ measurement_specs });
const roles = (detectors_specs) => specs({ detectors_specs });

test.each([Uint32Array, Int32Array, Float64Array])(
  'lists of %o, in chunks of their own, or as matrices',
  async (Times) => {
    const spot = {
      timestamps: new Stored({ data: Times.from(timestamps), chunks: [25], compression: 'gzip' }),
      detectors: new Stored({ data: Uint8Array.from(SPOT.detectors), shape: [1, 60], chunks: [1, 7] }),
      nanotimes: new Stored({ data: Uint16Array.from(SPOT.nanotimes), shape: [60, 1] }),
    };
    expect(await read(spot)).toMatchObject({ ticks: timestamps, channels: SPOT.detectors, microTimes: SPOT.nanotimes });
  },
);

test.each([1_700_000_000_123_456_789n, -5003n])(
  'a clock that starts at %s loses no tick and no phase',
  async (start) => {
    const lasers = { alex_period: 1000, alex_excitation_period1: [0, 400], alex_excitation_period2: [500, 900] };
    const stored = BigInt64Array.from(timestamps, (tick) => start + BigInt(tick));
    const { ticks, alternation, warnings } = await read({
      timestamps: stored,
      ...specs({ ...lasers, alex_offset: 30 }),
    });
    expect(ticks).toEqual(timestamps);
    const phases = Array.from(stored, (tick) => Number((((tick - 30n) % 1000n) + 1000n) % 1000n));
    expect(ticks.map((tick) => phaseOf(tick, alternation))).toEqual(phases);
    expect(warnings.join()).toContain(`starts at tick ${start}`);
  },
);

describe('markers and overflows', () => {
  function withRecords(id, times) {
    const records = [...timestamps.map((tick, i) => [tick, i % 2]), ...times.map((tick) => [tick, id])];
    const [ticks, detectors] = [0, 1].map((k) => records.sort((a, b) => a[0] - b[0]).map((record) => record[k]));
    return { timestamps: ticks, detectors, nanotimes: ticks.map(() => 0) };
  }
  const [irregular, regular] = [[3, 50, 700, 9000, 9001, 20_000], [1, 2, 3, 5, 6, 9].map((n) => 2048 * n)];
  const COLOURS = { spectral_ch1: [0], spectral_ch2: [1] };

  test.each([
    ['declared', 5, irregular, roles({ non_photon_id1: [4], non_photon_id2: [5] }), 0],
    ['declared, and beyond 255', 999, irregular, roles({ non_photon_id1: [999] }), 0],
    ['on the overflows of a counter', 15, regular, {}, 1],
    ['with the special bit, and no role', 66, irregular, roles(COLOURS), 1],
  ])('are passed over: %s', async (_, id, times, more, warnings) => {
    const found = await read({ ...withRecords(id, times), ...more });
    expect(found).toMatchObject({ ticks: timestamps, channels: SPOT.detectors, warnings: { length: warnings } });
  });

  test.each([
    ['has no role', 2, irregular, roles(COLOURS)],
    ['has a high number', 127, irregular, {}],
    ['has a role', 127, regular, roles({ ...COLOURS, split_ch2: [127] })],
  ])('are not a detector that %s', async (_, id, times, more) =>
    expect((await read({ ...withRecords(id, times), ...more })).channels.filter((one) => one === id)).toHaveLength(6),
  );

  test('are not photons on a coarse clock', async () =>
    expect((await read({ timestamps: timestamps.map((tick) => 4096 * tick) })).ticks).toHaveLength(60));
});

test.each([
  [{ tcspc_unit: [4e-12, 4e-12] }, 4e-12],
  [{ tcspc_units: [4e-12, 4e-12] }, 4e-12],
  [{ id: [0, 1, 9], tcspc_unit: [4e-12, 4e-12, 0] }, 4e-12],
  [{ tcspc_units: [4e-12, 8e-12] }, null],
])('the bin width under setup/detectors: %j', async (detectors, microBin) => {
  const found = await read({}, { setup: { detectors, laser_repetition_rates: [0, 4e7] } });
  expect(found).toMatchObject({ microBin, laserPeriod: 25e-9, warnings: { length: microBin ? 0 : 1 } });
});

test('of several spots the first with photons is read, with its own bin width', async () => {
  const detectors = { id: [2, 0, 1], spot: [0, 1, 1], tcspc_unit: [8e-12, 4e-12, 4e-12] };
  const bytes = hdf5({ photon_data0: { timestamps: [] }, photon_data1: SPOT, setup: { detectors } });
  expect(await readAll([inMemory('a', bytes)])).toMatchObject({ ticks: timestamps, microBin: 4e-12 });
});

describe('pulsed lasers', () => {
  const pie = (donor, acceptor, more = {}, bins = {}) => ({
    ...specs({ alex_excitation_period1: donor, alex_excitation_period2: acceptor, ...more }),
    nanotimes_specs: { tcspc_num_bins: 100, ...bins },
  });

  test('have their windows in micro-time bins, whatever period is given', async () => {
    for (const more of [{}, { alex_period: 100, measurement_type: 'smFRET-nsALEX' }])
      expect(await read(pie([5, 40], [50, 90], more))).toMatchObject({
        interleaving: { donor: [5, 40], acceptor: [50, 90] },
        alternation: undefined,
        warnings: [],
      });
  });

  test('a window in two parts wraps around, and further windows are told of', async () => {
    expect(await read(pie([0, 10, 80, 100], [20, 70]))).toMatchObject({
      interleaving: { donor: [80, 10] },
      warnings: [],
    });
    expect((await read(pie([5, 20, 55, 70], [30, 45, 80, 95]))).warnings.join()).toContain('several windows');
  });

  test('reversed micro times are turned round, and their windows too', async () =>
    expect(await read(pie([5, 40], [50, 90], {}, { time_reversed: 1 }))).toMatchObject({
      microTimes: SPOT.nanotimes.map((bin) => 99 - bin),
      interleaving: { donor: [60, 95], acceptor: [10, 50] },
    }));
});

describe.skipIf(!hasCorpus)('the faults of the corpus', () => {
  const BOTH = { 0: 2939, 1: 3061 };
  test.each([
    ...['compact', 'latest_gzip', 'lzf', 'userblock'].map((name) => [`storage/${name}`, BOTH]),
    ['spec-fields/tcspc_units', BOTH],
    ['spec-fields/markers', { 0: 2211, 1: 2289 }],
    ['overflow-detector/overflows', { 0: 2024, 1: 1976 }],
  ])('%s', async (name, expected) => {
    const found = await readAll([inMemory(name, corpusBytes(`faults/hdf5-${name}.h5`))]);
    const counts = {};
    for (const channel of found.channels) counts[channel] = (counts[channel] ?? 0) + 1;
    expect(counts).toEqual(expected);
    if (found.hasMicroTimes) expect(found.microBin * 1e12).toBeCloseTo(6.1, 1);
  });

  test('LZF gives the photons of the uncompressed file', async () => {
    const [plain, packed] = await Promise.all(
      ['compact', 'lzf'].map((name) => readAll([inMemory(name, corpusBytes(`faults/hdf5-storage/${name}.h5`))])),
    );
    expect(packed).toMatchObject({ ticks: plain.ticks, channels: plain.channels, microTimes: plain.microTimes });
  });
});
