import type { Curve } from '../../../data/curve';
import { counted } from '../../../data/errors';
import { listArchive } from '../../../formats/archive';
import { Bytes, NUMBER_SIZES, startsWith, type NumberType } from '../../../formats/binary/bytes';
import { Tags } from '../../../formats/binary/picoquant-tags';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { decayCurve } from './decay-curve';

const MOST_BLOCKS = 4096;
/** More decays than this in one block are the pixels of an image. */
const MOST_IN_A_BLOCK = 64;
const COUNTER_TYPES: Partial<Record<number, NumberType>> = { 0x000: 'u16', 0x100: 'u32', 0x200: 'f64' };
const [DECAY, PAGE, IMAGE] = [0x00, 0x10, 0x60];
const [ZIPPED, LZ4] = [0x1000, 0x4000];

export const picoquantHistograms: Format = {
  name: 'PicoQuant .phu',
  recognises: ({ bytes }) => startsWith(bytes, 'PQHISTO'),
  read(source) {
    const bytes = new Bytes(source);
    const tags = new Tags(bytes);
    if ((tags.number('HistoResult_BitsPerBin') ?? 32) !== 32) throw source.error('Only counts of 32 bits can be read.');
    const count = Math.min(MOST_BLOCKS, Math.max(0, tags.number('HistoResult_NumberOfCurves') || 0));
    const curves = Array.from({ length: count }, (_, i) => {
      const [offset = -1, bins = 0, step = null] = ['DataOffset', 'HistogramBins', 'MDescResolution'].map((name) =>
        tags.number(`HistResDscr_${name}[${i}]`),
      );
      return decayCurve(source, `Curve ${i}`, bytes.numbers('u32', offset, bins), step);
    });
    return { curves };
  },
};

async function contentOf(bytes: Bytes, flags: number, from: number, to: number, size: number): Promise<Bytes> {
  const { source } = bytes;
  if (flags & LZ4) throw source.error('Its blocks are compressed with LZ4. Save it without, or export the decays.');
  if (!(flags & ZIPPED)) return new Bytes(source, bytes.slice(from, size));
  const [member] = await listArchive(source.name, bytes.slice(from, (to > from ? to : bytes.length) - from));
  return new Bytes(source, await member.read());
}

function decaysIn(
  source: Source,
  name: string,
  content: Bytes,
  type: NumberType,
  channels: number,
  step: number,
): Curve[] {
  const size = channels * NUMBER_SIZES[type];
  const count = Math.floor(content.length / size);
  const decayAt = (k: number): Float64Array => content.numbers(type, k * size, channels);
  if (count <= MOST_IN_A_BLOCK)
    return Array.from({ length: count }, (_, k) =>
      decayCurve(source, count > 1 ? `${name}.${k + 1}` : name, decayAt(k), step),
    );
  source.warn(`${name} is an image. Its ${counted(count, 'pixel')} were summed to one decay.`);
  const total = new Float64Array(channels);
  for (let k = 0; k < count; k++) decayAt(k).forEach((photons, i) => (total[i] += photons));
  return [decayCurve(source, name, total, step)];
}

export const beckerHicklSdt: Format = {
  name: 'Becker & Hickl .sdt',
  recognises: ({ bytes }) =>
    bytes[32] === 0x55 && bytes[33] === 0x55 && startsWith(bytes.subarray(bytes[2] + 256 * bytes[3]), '*IDENT'),
  async read(source) {
    const bytes = new Bytes(source);
    const blocks = bytes.i16(18) === 0x7fff ? bytes.u32(34) : bytes.i16(18);
    if (blocks <= 0)
      throw source.error('It holds settings, but no data. If it is a .set file, open it with its .spc file.');
    if (blocks > MOST_BLOCKS) throw source.error(`It has more than ${counted(MOST_BLOCKS, 'block')}.`);
    const curves: Curve[] = [];
    for (let [block, at] = [1, bytes.i32(14)]; block <= blocks; block++, at = bytes.u32(at + 6)) {
      const flags = bytes.u16(at + 10);
      const type = COUNTER_TYPES[flags & 0xf00];
      if (!type || ![DECAY, PAGE, IMAGE].includes(flags & 0xf0)) {
        source.warn(`Block ${block} holds no decay, and was left out.`);
        continue;
      }
      const description = bytes.i32(24) + bytes.i16(at + 12) * bytes.i16(30);
      const channels = bytes.u16(description + 82) || 65_536;
      const step = bytes.f32(description + 64) / (bytes.i16(description + 68) * channels);
      const content = await contentOf(bytes, flags, bytes.u32(at + 2), bytes.u32(at + 6), bytes.u32(at + 18));
      curves.push(...decaysIn(source, `Block ${block}`, content, type, channels, step));
    }
    return { curves };
  },
};
