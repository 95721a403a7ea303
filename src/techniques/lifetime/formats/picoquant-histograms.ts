import { counted, quoted } from '../../../data/errors';
import { Bytes, startsWith } from '../../../formats/binary/bytes';
import { Tags } from '../../../formats/binary/picoquant-tags';
import type { Format, Reading } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { decayCurve } from './decay-curve';
import { periodOfSync, usedDecays } from './parts';

interface Histogram {
  counts: Float64Array;
  step: number;
  syncRate: number;
  /** Of the window against the sync, in a unit that differs between instruments. */
  offset: number;
}

const MOST_CURVES = 4096;
const HISTOGRAM_MODE = 0;
/** Version 6 names its software at the top, which moves all that follows. */
const TIMEHARP_SHIFTS = new Map([
  ['2.0', -24],
  ['3.0', -24],
  ['5.0', -24],
  ['6.0', 0],
]);

function readCurves(source: Source, count: number, histogramAt: (index: number) => Histogram): Reading {
  if (count > MOST_CURVES) throw source.error(`It has more than ${counted(MOST_CURVES, 'curve')}.`);
  const histograms: Histogram[] = [];
  for (let size = 0; histograms.length < count;) {
    const histogram = histogramAt(histograms.length);
    if ((size += 4 * histogram.counts.length) > source.bytes.length)
      throw source.error('Its list of curves is damaged.');
    histograms.push(histogram);
  }
  if (new Set(histograms.filter(({ counts }) => counts.some(Boolean)).map(({ offset }) => offset)).size > 1)
    source.warn('Its curves were recorded with different offsets, so their time axes start at different times.');
  return usedDecays(
    histograms.map(({ counts, step, syncRate }, i) =>
      decayCurve(source, `Curve ${i}`, counts, step, { period: periodOfSync(syncRate, counts, step) }),
    ),
  );
}

export const phu: Format = {
  name: 'PicoQuant .phu',
  recognises: ({ bytes }) => startsWith(bytes, 'PQHISTO'),
  read(source) {
    const bytes = new Bytes(source);
    const tags = new Tags(bytes);
    if ((tags.number('HistoResult_BitsPerBin') ?? 32) !== 32) throw source.error('Only counts of 32 bits can be read.');
    return readCurves(source, tags.number('HistoResult_NumberOfCurves') ?? 0, (i) => {
      const field = (name: string): number | undefined => tags.number(`HistResDscr_${name}[${i}]`);
      return {
        counts: bytes.numbers('u32', field('DataOffset') ?? -1, field('HistogramBins') ?? 0),
        step: field('MDescResolution') ?? 0,
        syncRate: field('SyncRate') ?? 0,
        offset: field('MDescOffset') ?? 0,
      };
    });
  },
};

const versionOf = (bytes: Bytes): string => bytes.text(16, 6).trim();

/** A text export may open with the instrument's name too. */
const isFrom = ({ bytes }: Source, instrument: string): boolean =>
  startsWith(bytes, instrument) && bytes[17] === '.'.charCodeAt(0) && bytes.subarray(0, 512).includes(0);

export const phd: Format = {
  name: 'PicoHarp .phd',
  recognises: (source) => isFrom(source, 'PicoHarp 300'),
  read(source) {
    const bytes = new Bytes(source);
    if (versionOf(bytes) !== '2.0')
      throw source.error(`Its format has version ${quoted(versionOf(bytes))}, and only 2.0 can be read.`);
    if (bytes.i32(348) !== HISTOGRAM_MODE) throw source.error('It holds photon records, not histograms.');
    return readCurves(source, bytes.i32(328), (i) => {
      const at = 536 + 156 * bytes.i32(340) + 172 * i;
      return {
        counts: bytes.numbers('u32', bytes.u32(at + 136), bytes.i32(at + 96)),
        step: bytes.f32(at + 92) * 1e-9,
        syncRate: bytes.i32(at + 112),
        offset: bytes.i32(at + 56),
      };
    });
  },
};

export const thd: Format = {
  name: 'TimeHarp .thd',
  recognises: (source) => isFrom(source, 'TimeHarp 200'),
  read(source) {
    const bytes = new Bytes(source);
    const shift = TIMEHARP_SHIFTS.get(versionOf(bytes));
    if (shift === undefined)
      throw source.error(`The version of its format, ${quoted(versionOf(bytes))}, is not known.`);
    const [channels, count, boards, mode] = [328, 332, 344, 352].map((at) => bytes.i32(at + shift));
    if (mode !== HISTOGRAM_MODE)
      throw source.error('It was recorded in the continuous or the photon mode, not as histograms.');
    // From version 6 on, the header of a board also names its hardware.
    const first = 540 + shift + boards * (shift ? 24 : 48);
    const size = 100 + 4 * channels;
    // Nothing but the lengths vouches for the places of the curves.
    if (Math.abs(bytes.length - first - count * size) >= 4)
      throw source.error(`The file is truncated or damaged: its length is not that of ${counted(count, 'curve')}.`);
    return readCurves(source, count, (i) => {
      const at = first + i * size;
      return {
        counts: bytes.numbers('u32', at + 100, channels),
        step: bytes.f32(at + 88) * 1e-9,
        syncRate: bytes.i32(at + 72),
        offset: bytes.i32(at + 56),
      };
    });
  },
};
