import { zipSync } from 'fflate';
import { packed, sdtFile } from '../../../formats/binary/sdt.fixtures';
import { join, picoquantTags, text } from '../../../formats/bytes.fixtures';

/** A small file of each vendor's decays, written from its layout. A channel is 50 ps unless a sample says otherwise. */

const counts = (count, length = 128) => Array.from({ length }, (_, i) => count(i));
const decay = (channels, length) =>
  counts((i) => 3 + (i < 10 ? 0 : Math.round(5000 * Math.exp((10 - i) / channels))), length);
export const [SLOW, FAST] = [decay(15), decay(5)];
export const PULSE = counts((i) => 1 + Math.round(3000 * Math.exp(-((i - 10) ** 2) / 4)));
const EMPTY = counts(() => 0);

const lines = (...all) => text(`${all.flat().join('\r\n')}\r\n`);
const times = (factor, y) => y.map((count) => factor * count);
const curve = (y, facts = {}) => ({ y, step: 5e-11, ...facts });
const response = (facts) => curve(PULSE, { isResponse: true, ...facts });

/** `syncRate` is in Hz. */
export function phd(curves, syncRate) {
  const first = 692 + 172 * curves.length;
  const headers = curves.map((_, k) =>
    packed(172, [
      ['f32', 92, 0.05],
      ['i32', 96, 128],
      ['i32', 112, syncRate],
      ['i32', 136, first + 512 * k],
    ]),
  );
  const top = packed(692, [
    ['text', 0, 'PicoHarp 300'],
    ['text', 16, '2.0'],
    ['i32', 328, curves.length],
    ['i32', 340, 1],
  ]);
  return join(top, ...headers, ...curves.map((y) => Uint32Array.from(y)));
}

function thd(name, version, first, at) {
  const top = packed(first, [
    ['text', 0, name],
    ['text', 16, version],
    ['i32', at, 128],
    ['i32', at + 4, 3],
    ['i32', at + 16, 1],
  ]);
  const stored = (y, step) =>
    join(
      packed(100, [
        ['i32', 72, 2e7],
        ['f32', 88, step],
      ]),
      Uint32Array.from(y),
    );
  return join(top, stored(SLOW, 0.05), stored(EMPTY, 0.05), stored(FAST, 0.1));
}
const THD_CURVES = [curve(SLOW, { period: 5e-8 }), curve(FAST, { name: 'Curve 2', step: 1e-10, period: 5e-8 })];

export function phu(syncRate, offsets = [0, 0, 0]) {
  const header = (first) =>
    picoquantTags('PQHISTO', [
      ['HistoResult_NumberOfCurves', 3],
      ...offsets.flatMap((offset, k) =>
        Object.entries({
          HistogramBins: 128,
          MDescResolution: 5e-11,
          DataOffset: first + 512 * k,
          SyncRate: syncRate,
          MDescOffset: offset,
        }).map(([key, value]) => [`HistResDscr_${key}[${k}]`, value]),
      ),
    ]);
  return join(header(header(0).length), Uint32Array.from([...EMPTY, ...SLOW, ...FAST]));
}

const sync = (low, high) => [
  ['f32', 231, low],
  ['f32', 247, high],
];
const sizes = (mode, at, ...values) => [['i16', 36, mode], ...values.map((value, k) => ['i32', at + 4 * k, value])];
const images = (pixels, ...decays) => Uint16Array.from(decays.flatMap((y) => Array(pixels).fill(y).flat()));
const zipped = (data) => zipSync({ data_block: join(data) }, { mtime: '2020-01-01' });

const json = (value) => join(Uint32Array.of(JSON.stringify(value).length), JSON.stringify(value));
const [LONG_SLOW, LONG_FAST] = [decay(15, 256), decay(5, 256)];
const frame = (time) => join(Float64Array.of(time), Uint32Array.from([...LONG_SLOW, ...LONG_FAST]));

const tifrRows = (y) =>
  counts(
    (row) =>
      `<${`${8 * row + 1}`.padStart(5)}>${y
        .slice(8 * row, 8 * row + 8)
        .map((n) => `${n}`.padStart(10))
        .join('')} `,
    16,
  );

/** As FluoFit prints it, with the time just below 10 ns mirrored to above. */
const misprinted = (time) => (time < 10 && time > 9.985 ? 20 - time : time).toFixed(4);
const fluoFitRow = (i) => [misprinted(9.357 + 0.005 * i), SLOW[i], misprinted(9.6425 + 0.005 * i), PULSE[i]];
const FLUOFIT_CURVES = [curve(SLOW, { step: 5e-12, start: 9.357e-9 }), response({ step: 5e-12, start: 9.6425e-9 })];
const fixedWidth = (cells) => cells.map((cell) => `${cell}`.padStart(12)).join('');

/** Text whose cells are a tab apart, which is what a spreadsheet can open and save again. */
export const TABULAR = [
  {
    name: 'FluoFit',
    bytes: lines(
      'PicoQuant\tFluoFit\t4.4',
      'Saved\t:\t08/04/2011',
      't[ns]\tIntens.\tt[ns]\tIntens.',
      counts((i) => fluoFitRow(i).join('\t')),
    ),
    curves: FLUOFIT_CURVES,
  },
  {
    name: 'PAM .dec',
    bytes: lines(
      ['TAC range [ns]:\t\t 6.40', 'Microtime Bins:\t\t 128', 'Resolution [ps]:\t 50.00', '', 'GG 1\t\t\tRR\t\t\t'],
      'Decay\tIRF\tScatter\t'.repeat(2),
      counts((i) => [SLOW[i], PULSE[i], 0, FAST[i], PULSE[i], 0].join('\t')),
    ),
    curves: [
      curve(SLOW, { name: 'GG 1 decay', run: '1' }),
      response({ run: '1' }),
      curve(FAST, { run: '2' }),
      response({ name: 'RR IRF', run: '2' }),
    ],
  },
  {
    name: 'Edinburgh, with a shorter response',
    bytes: lines(
      ['A title', '', 'Labels\tdye\tIRF', 'Start\t2\t2', 'XAxis\tTime (µs)\tTime (µs)', ''],
      counts((i) => `${(2 + 0.05 * i).toFixed(2)}\t${SLOW[i]}\t${i < 64 ? PULSE[i] : ''}`),
    ),
    curves: [curve(SLOW, { step: 5e-8, start: 2e-6 }), response({ y: PULSE.slice(0, 64), step: 5e-8, start: 2e-6 })],
  },
  {
    name: 'Horiba, without its first rows and with its prompt',
    bytes: lines(
      'Time calibration: 5E-02ns/ch',
      '',
      'Chan\tPrompt\tData',
      counts((i) => `${i + 21}\t${PULSE[i]}\t${SLOW[i]}`),
    ),
    curves: [response({ start: 1e-9 }), curve(SLOW, { start: 1e-9 })],
  },
  {
    name: 'PicoHarp text',
    bytes: lines(
      '#PicoHarp 300  Histogram Data',
      '#ns/channel',
      '0.0500\t0.0500\t0.1000\t',
      '#counts',
      counts((i) => `${SLOW[i]}\t0\t${FAST[i]}\t`),
    ),
    curves: [curve(SLOW), curve(FAST, { name: 'Curve 2', step: 1e-10 })],
  },
];

export const SAMPLES = [
  ...TABULAR,
  {
    name: 'FluoFit in fixed columns, with its fit and results',
    bytes: lines(
      ['PicoQuant FluoFit 4.6', 'Data Set #0', '     Decay      IRF      Model Decay      Residuals'],
      fixedWidth(['t[ns]', 'Intens.', 't[ns]', 'Intens.', 't[ns]', 'Intens.', 't[ns]', 'diff.']),
      counts((i) => fixedWidth([...fluoFitRow(i), ...(i < 100 ? [i, 1.5, i, -0.5] : [])])),
      ['', 'Best Fit Parameters:', '1 2 3'],
    ),
    curves: FLUOFIT_CURVES,
  },
  {
    name: 'FluoFit of a tail fit, whose second curve is the model',
    bytes: lines(
      'PicoQuant FluoFit',
      'Model: Exp. [Tailfit]',
      't[ns] Intens. t[ns] Intens.',
      counts((i) => `${i / 20} ${SLOW[i]} ${i / 20} 1.5`),
    ),
    curves: [curve(SLOW)],
  },
  {
    name: 'TIFR',
    bytes: lines(
      'Excitation Data in TIFR Format',
      tifrRows(PULSE),
      'Magic angle intensity Data in TIFR Format',
      tifrRows(SLOW),
    ),
    curves: [response({ step: 1 }), curve(SLOW, { name: 'Magic angle intensity', step: 1 })],
    warning: /how long a channel is/,
  },
  {
    name: '.asc in ps',
    bytes: lines(
      '*BLOCK 1  ( Time[ps]  No_of_photons )',
      counts((i) => `${500 + 50 * i}  ${SLOW[i]}`),
      '*END',
    ),
    curves: [curve(SLOW, { start: 5e-10 })],
  },
  {
    name: '.asc with its step among its settings',
    bytes: lines('  #SP [SP_TAC_TC,F,5e-11]', '  #SP [SP_ADC_RE,I,128]', '*BLOCK 1', SLOW, '*END'),
    curves: [curve(SLOW)],
  },
  {
    name: '.phd',
    bytes: phd([SLOW, EMPTY, FAST], 8e7),
    curves: [SLOW, FAST].map((y) => curve(y, { period: 1.25e-8 })),
  },
  { name: '.thd 6.0, padded with spaces', bytes: thd('TimeHarp 200    ', '6.0   ', 588, 328), curves: THD_CURVES },
  { name: '.thd 5.0', bytes: thd('TimeHarp 200', '5.0', 540, 304), curves: THD_CURVES },
  {
    name: '.phu',
    bytes: phu(4e7),
    curves: [curve(SLOW, { name: 'Curve 1', period: 2.5e-8 }), curve(FAST, { period: 2.5e-8 })],
  },
  { name: '.phu with a detector at its sync input', bytes: phu(3240), curves: [curve(SLOW), curve(FAST)] },
  {
    name: '.pqres',
    bytes: picoquantTags('PQRESLT', [
      ['VarScriptIdent', 'TCSPCFitting'],
      ['VarChanPresent', [1, 1]],
      ...[
        ['OverallDecay', SLOW.slice(0, -1)],
        ['Channel 2', FAST],
        ['Channel 3', EMPTY],
      ].flatMap(([key, y]) => [
        [`Var${key}X`, y.map((_, i) => 5e-11 * (i + 1))],
        [`Var${key}Y`, y],
      ]),
    ]),
    curves: [curve(SLOW.slice(0, -1), { start: 5e-11 }), curve(FAST, { name: 'Channel 2', start: 5e-11 })],
  },
  {
    name: 'FLIM LABS',
    bytes: join('SP01', json({ channels: [0, 2], laser_period_ns: 12.8 }), frame(1e8), frame(2e8), frame(3e8)),
    curves: [
      curve(times(3, LONG_SLOW), { period: 12.8e-9 }),
      curve(times(3, LONG_FAST), { name: 'Ch3', period: 12.8e-9 }),
    ],
  },
  {
    name: '.sdt with a steady and a stray sync rate',
    bytes: sdtFile([
      { flags: 0x101, data: Uint32Array.from(SLOW), settings: sync(8e7, 8e7) },
      { flags: 0x011, data: Uint16Array.from([...EMPTY, ...FAST]), settings: sync(2e6, 8e7) },
    ]),
    curves: [curve(SLOW, { period: 1.25e-8 }), curve(FAST, { name: 'Block 2.2' })],
  },
  ...[
    ['a scan of two detectors', 0x11, 4, sizes(9, 173, 2, 2, 2, 1)],
    ['a padded scan of two detectors', 0x11, 8, sizes(9, 173, 3, 2, 1, 2)],
    [
      'an image of two detectors, with stale sizes of a scan',
      0x69,
      4,
      [...sizes(9, 173, 4, 2, 1, 1), ...sizes(13, 309, 2, 2, 2, 1)],
    ],
  ].map(([what, flags, pixels, settings]) => ({
    name: `.sdt of ${what}`,
    bytes: sdtFile([{ flags, settings, data: images(pixels, SLOW, FAST) }]),
    curves: [curve(times(pixels, SLOW)), curve(times(pixels, FAST))],
    warning: /2 images, one for each detector/,
  })),
  {
    name: '.sdt whose ZIP lacks its last byte',
    bytes: sdtFile([{ flags: 0x1069, data: zipped(images(100, SLOW)).slice(0, -1) }]),
    curves: [curve(times(100, SLOW))],
    warning: /100 pixels were summed/,
  },
];
