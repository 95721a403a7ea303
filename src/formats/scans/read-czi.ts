import type { Carpet } from '../../data/photons';
import type { Bytes } from '../binary/bytes';
import { cziTimes, segment, SEGMENT_HEADER } from './czi-times';
import { checkSize, MOST_CHANNELS, PIXELS, viewOf, type Pixel, type ScanFile } from './scan-file';

const MOST_DIMENSIONS = 16;
const PIXEL_TYPES: (Pixel | undefined)[] = [PIXELS.u8, PIXELS.u16, PIXELS.f32];

interface Block {
  pixel: Pixel;
  at: number;
  size: number;
  columns: number;
  channel: number;
  firstLine: number;
  lines: number;
  /** Its position in every dimension but time and channel. */
  place: string;
}

function blockAt(file: Bytes, entry: number): Block {
  const { source } = file;
  const [pixel, count] = [PIXEL_TYPES[file.i32(entry + 2)], file.u32(entry + 28)];
  if (file.text(entry, 2) !== 'DV' || count > MOST_DIMENSIONS) throw source.error('Its directory is damaged.');
  if (!pixel) throw source.error('Its type of pixel is not read. Export it as a grey TIFF.');
  if (file.i32(entry + 18) !== 0) throw source.error('It is compressed. Save it uncompressed, or export a TIFF.');
  const dimensions = Array.from({ length: count }, (_, i) => entry + 32 + 20 * i).map((at) => ({
    name: file.text(at, 4),
    start: file.i32(at + 4),
    size: file.u32(at + 8),
  }));
  if (dimensions.some(({ name, size }) => size !== 1 && name !== 'X' && name !== 'T'))
    throw source.error('This CZI file is not a line scan: it extends in more than X and time.');
  const [x, t, c] = ['X', 'T', 'C'].map((key) => dimensions.find(({ name }) => name === key) ?? { start: 0, size: 1 });
  const data = segment(file, file.i64(entry + 6), 'ZISRAWSUBBLOCK');
  return {
    pixel,
    at: data + Math.max(256, 48 + 20 * count) + file.u32(data),
    size: file.i64(data + 8),
    columns: x.size,
    channel: c.start,
    firstLine: t.start,
    lines: t.size,
    place: dimensions.map(({ name, start }) => (name === 'T' || name === 'C' ? '' : start)).join(),
  };
}

function joined(file: Bytes, blocks: Block[], allBytes: number): Pick<Carpet, 'columns' | 'counts'> {
  const [{ columns, pixel, place, firstLine }] = blocks;
  const lines = blocks.reduce((total, block) => total + block.lines, 0);
  checkSize(file.source, columns, lines, allBytes);
  if (blocks.some((block) => block.columns !== columns || block.pixel !== pixel || block.place !== place))
    throw file.source.error('It holds several scans or positions. Export one of them.');
  const counts = new pixel.Counts(columns * lines);
  let line = 0;
  for (const block of blocks) {
    const pixels = block.lines * columns;
    if (block.firstLine !== firstLine + line || block.size < pixels * pixel.size)
      throw file.source.error('Some of its lines are missing or stored twice. Export it again.');
    const view = viewOf(file.slice(block.at, pixels * pixel.size));
    for (let i = 0; i < pixels; i++) counts[line * columns + i] = pixel.get(view, i * pixel.size, true);
    line += block.lines;
  }
  return { columns, counts };
}

export function readCzi(file: Bytes): ScanFile {
  const directory = segment(file, file.i64(SEGMENT_HEADER + 52), 'ZISRAWDIRECTORY');
  const blocks: Block[] = [];
  for (let at = directory + 128; blocks.length < file.u32(directory); at += 32 + 20 * file.u32(at + 28))
    blocks.push(blockAt(file, at));
  blocks.sort((a, b) => a.channel - b.channel || a.firstLine - b.firstLine);
  const channels = [...new Set(blocks.map(({ channel }) => channel))];
  if (channels.length < 1 || channels.length > MOST_CHANNELS)
    throw file.source.error(`It has ${channels.length} channels, and 1 to ${MOST_CHANNELS} are read.`);
  const allBytes = blocks.reduce((total, { columns, lines, pixel }) => total + columns * lines * pixel.size, 0);
  const scans = channels.map((channel) =>
    joined(
      file,
      blocks.filter((block) => block.channel === channel),
      allBytes,
    ),
  );
  const times = cziTimes(file, Math.max(...scans.map(({ counts, columns }) => counts.length / columns)));
  const carpets = scans.map((scan, k) => ({ channel: `Ch${k + 1}`, ...scan, ...times }));
  return { format: 'Zeiss CZI line scan', carpets, pages: null };
}
