import { hdf5 } from '../hdf5/hdf5.fixtures';
import { ascii, f64, int } from './fields.fixtures';

const words = (records) => records.flatMap((record) => int(record, 4));
const padded = (text, size) => ascii(text.padEnd(size, '\0'));
function block(size, fields) {
  const bytes = new Uint8Array(size);
  for (const [at, content] of Object.entries(fields)) bytes.set(content, Number(at));
  return bytes;
}

const h = (special, channel, rest) => special * 2 ** 31 + channel * 2 ** 25 + rest;
const hydraT3 = (overflow) => [
  h(0, 0, 7 * 1024 + 5),
  h(1, 2, 6),
  h(1, 63, overflow),
  h(1, 63, 0),
  h(0, 3, 32767 * 1024 + 9),
];
const hydraT2 = (overflow) => [h(0, 0, 5), h(1, 0, 6), h(1, 2, 6), h(1, 63, overflow), h(1, 63, 0), h(0, 3, 9)];

/** Each has two photons with markers and overflows between them, and the answer worked out from the format's description. */
const RECORDS = {
  P3: {
    records: [0x10000005, 0xf0020006, 0xf0000000, 0x2fff0009],
    ticks: [5, 65545],
    channels: [1, 2],
    microTimes: [0, 4095],
  },
  P2: { records: [5, 0xf0000012, 0xf0000000, 0x10000009], ticks: [5, 210698249], channels: [0, 1], microTimes: [] },
  oldH3: { records: hydraT3(0), ticks: [5, 2057], channels: [0, 3], microTimes: [7, 32767] },
  oldH2: { records: hydraT2(0), ticks: [5, 67104009], channels: [0, 3], microTimes: [] },
  H3: { records: hydraT3(3), ticks: [5, 4105], channels: [0, 3], microTimes: [7, 32767] },
  H2: { records: hydraT2(255), ticks: [5, 2 ** 33 + 9], channels: [0, 3], microTimes: [] },
};

export function ptuFile(type, records, extra = {}) {
  const tag = (name, kind, value) => [...padded(name, 32), ...int(-1, 4), ...int(kind, 4), ...value];
  const tags = Object.entries({
    TTResultFormat_TTTRRecType: type,
    TTResult_NumberOfRecords: records.length,
    MeasDesc_GlobalResolution: 5e-8,
    MeasDesc_Resolution: 16e-12,
    TTResult_SyncRate: 2e7,
    ...extra,
  }).flatMap(([name, value]) => {
    if (typeof value === 'string') return tag(name, 0x4001ffff, [...int(value.length, 8), ...ascii(value)]);
    return Number.isInteger(value) ? tag(name, 0x10000008, int(value, 8)) : tag(name, 0x20000008, f64(value));
  });
  return Uint8Array.from([
    ...padded('PQTTTR', 16),
    ...tags,
    ...tag('Header_End', 0xffff0008, int(0, 8)),
    ...words(records),
  ]);
}

function picoHarpFile(mode, records) {
  const microBin = new Uint8Array(Float32Array.of(0.016).buffer);
  const fields = { 0: ascii('PicoHarp 300'), 16: ascii('2.0'), 340: [1], 348: [mode], 584: microBin, 704: int(2e7, 4) };
  return block(736 + 4 * records.length, { ...fields, 720: [records.length], 724: [2], 736: words(records) });
}

function hydraHarpFile(version, mode, records) {
  const fields = { 0: ascii('HydraHarp'), 16: ascii(version), 340: [mode], 352: f64(16), 664: [2], 736: int(2e7, 4) };
  return block(760 + 4 * records.length, { ...fields, 752: [records.length], 760: words(records) });
}

const paddedWithSpaces = (bytes) => bytes.map((byte, at) => (at < 22 && byte === 0 ? 32 : byte));

export function timeHarpFile(version, records, mode = 2) {
  const [modeAt, at] = version === '6.0' ? [352, 584] : [328, 536];
  return block(at + 60 + 4 * records.length, {
    0: ascii('TimeHarp 200'),
    16: ascii(version),
    [modeAt]: [mode],
    [at]: new Uint8Array(Float32Array.of(0.035).buffer),
    [at + 4]: [100],
    [at + 32]: int(4e7, 4),
    [at + 48]: words([records.length, 1, 0x40000001, ...records]),
  });
}

export const issFile = (gaps, { mode = 'h', sampling = 2e7, isWide = 1 } = {}) =>
  block(256 + 4 * gaps.length, { 0: ascii(`n${mode}`), 2: words([sampling, 2e7]), 10: [isWide], 256: words(gaps) });

export const spcFile = (records) => Uint8Array.from(words([2 ** 31 + 500, ...records]));
export const setFile = (card) =>
  Uint8Array.from([...int(card << 4, 2), ...ascii('#SP [SP_TAC_R,F,5.12e-08]\r\n#SP [SP_TAC_G,I,2]')]);

export function confoCorFile(channel, gaps, repetition = 0) {
  const banner = ascii(`Carl Zeiss ConfoCor3 - raw data file - version 3.000 - Channel ${channel}`.padEnd(64));
  return block(128 + 4 * gaps.length, {
    0: banner,
    64: [1, 2, 3],
    88: [repetition],
    92: int(2e7, 4),
    128: words(gaps),
  });
}

function taggerFile(events) {
  const json = ascii('{"channels":[0,1],"laser_period_ns":25}');
  const records = events.flatMap(([event, time]) => [event, ...f64(time)]);
  return Uint8Array.from([...ascii('ITT1'), ...int(json.length, 4), ...json, ...records]);
}

export const SPOT = {
  timestamps: [5, 2 ** 40],
  detectors: [1, 0],
  nanotimes: [3, 4000],
  timestamps_specs: { timestamps_unit: [5e-8] },
  nanotimes_specs: { tcspc_unit: [16e-12] },
  measurement_specs: {
    alex_period: [4000],
    alex_offset: [7],
    alex_excitation_period1: [3000, 900],
    alex_excitation_period2: [1000, 2900],
    detectors_specs: { spectral_ch1: [0], spectral_ch2: [1] },
  },
};

function picoQuant(name, key, write, tick = 5e-8) {
  const { records, ...photons } = RECORDS[key];
  return { name, bytes: write(records), tick, microBin: key.endsWith('3') ? 16e-12 : null, photons };
}

const PTU_TYPES = { P: [0x10003], oldH: [0x10004], H: [0x1010004, 0x10005, 0x10006, 0x10007] };

export const PHOTON_FILES = [
  ...[2, 3].flatMap((mode) => [
    ...Object.entries(PTU_TYPES).flatMap(([layout, types]) =>
      types
        .map((device) => device + 256 * mode)
        .map((type) => picoQuant(`${type.toString(16)}.ptu`, layout + mode, (records) => ptuFile(type, records))),
    ),
    picoQuant(`a.pt${mode}`, `P${mode}`, (records) => picoHarpFile(mode, records), mode === 2 ? 4e-12 : 5e-8),
    picoQuant(
      `1.ht${mode}`,
      `oldH${mode}`,
      (records) => hydraHarpFile('1.0', mode, records),
      mode === 2 ? 5e-13 : 5e-8,
    ),
    picoQuant(`2.ht${mode}`, `H${mode}`, (records) => hydraHarpFile('2.0', mode, records), mode === 2 ? 1e-12 : 5e-8),
    picoQuant(
      `spaces.pt${mode}`,
      `P${mode}`,
      (records) => paddedWithSpaces(picoHarpFile(mode, records)),
      mode === 2 ? 4e-12 : 5e-8,
    ),
    picoQuant(
      `spaces.ht${mode}`,
      `H${mode}`,
      (records) => paddedWithSpaces(hydraHarpFile('2.0', mode, records)),
      mode === 2 ? 1e-12 : 5e-8,
    ),
  ]),
  ...['5.0', '6.0'].flatMap((version) =>
    [(bytes) => bytes, paddedWithSpaces].map((pad, k) => ({
      name: `${version}${k ? ' spaces' : ''}.t3r`,
      bytes: pad(timeHarpFile(version, [0x4fff0005, 0x00070006, 0x08000000, 0x08010000, 0x70050009])),
      tick: 1e-7,
      microBin: 35e-12,
      photons: { ticks: [5, 131081], channels: [0, 3], microTimes: [0, 4090], laserPeriod: 25e-9 },
    })),
  ),
  ...[
    { name: 'iss.fcs', bytes: issFile([5, 2 ** 32 - 1]), photons: { ticks: [5, 2 ** 32 + 4], channels: [0, 0] } },
    {
      name: '130.spc',
      bytes: spcFile([0x0fff1005, 0x80000006, 0xd0001007, 0xc0000003, 0x40008009]),
      photons: { ticks: [5, 5 * 4096 + 9], channels: [1, 8], microTimes: [0, 4095] },
    },
    {
      name: '256.spc',
      bytes: spcFile([0x02000fff, 0x02001000, 0xc0000003, 0x4c000901]),
      photons: { ticks: [15, 16, 4 * 2 ** 17 + 9], channels: [1, 1, 6], microTimes: [0, 255, 254] },
    },
    {
      name: '4096.spc',
      bytes: Uint8Array.of(0, 0, 244, 1, 0, 0, 255, 15, 1, 2, 5, 0, 0, 0x30, 0, 0, 0, 0, 1, 0x20, 0, 3, 9, 1),
      photons: { ticks: [65541, 2 ** 25 + 265], channels: [2, 3], microTimes: [0, 4094] },
    },
    { name: 'a.raw', bytes: confoCorFile(2, [5, 2 ** 32 - 1]), photons: { ticks: [5, 2 ** 32 + 4], channels: [2, 2] } },
    {
      name: 'a.bin',
      bytes: taggerFile([
        [1, 2e9],
        [76, 3],
        [0, 1.5],
      ]),
      tick: 1e-12,
      photons: { ticks: [1500, 2e12], channels: [0, 1], laserPeriod: 25e-9 },
    },
    {
      name: 'a.h5',
      bytes: hdf5({ photon_data: SPOT }),
      microBin: 16e-12,
      photons: {
        ticks: [5, 2 ** 40],
        channels: [1, 0],
        microTimes: [3, 4000],
        donors: [0],
        acceptors: [1],
        alternation: { period: 4000, offset: 7, donor: [3000, 900], acceptor: [1000, 2900] },
      },
    },
  ].map((file) => ({ tick: 5e-8, microBin: null, ...file })),
];
