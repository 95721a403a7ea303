import { deflateSync } from 'node:zlib';

function lzw(bytes) {
  let [table, bits, run] = [new Map(), '', ''];
  const emit = (code) => (bits += code.toString(2).padStart((258 + table.size).toString(2).length, '0'));
  const codeOf = (text) => table.get(text) ?? text.charCodeAt(0);
  emit(256);
  for (const letter of Buffer.from(bytes).toString('latin1')) {
    if (run && !table.has(run + letter)) {
      emit(codeOf(run));
      table.set(run + letter, 258 + table.size);
      run = '';
      if (table.size === 3836) [, table] = [emit(256), new Map()];
    }
    run += letter;
  }
  emit(codeOf(run));
  return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
}

const PIXEL_ARRAYS = {
  ...{ u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, u64: BigUint64Array, f32: Float32Array },
  ...{ i8: Int8Array, i16: Int16Array, i32: Int32Array, i64: BigInt64Array, f64: Float64Array },
};
export const PIXEL_TYPES = Object.keys(PIXEL_ARRAYS);

const packBits = (bytes) =>
  Buffer.from(
    bytes
      .toString('latin1')
      .match(/(.)\1{1,127}|.{1,3}/gs)
      .flatMap((run) => {
        const codes = [...Buffer.from(run, 'latin1')];
        return run.length > 1 && new Set(codes).size === 1 ? [257 - run.length, codes[0]] : [run.length - 1, ...codes];
      }),
  );

function storedRow(row, type, big, predictor) {
  const Pixels = PIXEL_ARRAYS[type];
  const size = Pixels.BYTES_PER_ELEMENT;
  const differences = (values) => values.map((value, i) => (i > 0 ? value - values[i - 1] : value));
  const values = Pixels.from(predictor === 2 ? differences(row) : row, /[iu]64/.test(type) ? BigInt : Number);
  const bytes = row.map((_, i) => [...new Uint8Array(values.buffer, i * size, size)]);
  if (predictor !== 3) return bytes.flatMap((own) => (big ? own.reverse() : own));
  return differences(Array.from({ length: size }, (_, rank) => bytes.map((own) => own[size - 1 - rank])).flat());
}

/** Pages of one strip each. `lsm` is a Zeiss block, which lands at byte 8. */
export function tiff(pages, columns, options = {}) {
  const {
    big = false,
    compression = 1,
    predictor = 1,
    type = 'u16',
    description = '',
    lsm = Buffer.alloc(0),
  } = options;
  const whole = (value, size) => {
    const bytes = Buffer.alloc(size);
    bytes[big ? 'writeUIntBE' : 'writeUIntLE'](value, 0, size);
    return bytes;
  };
  const text = Buffer.from(description);
  let here = 8 + lsm.length + text.length;
  const parts = [Buffer.from(big ? 'MM' : 'II'), whole(42, 2), whole(here, 4), lsm, text];
  pages.forEach((pixels, i) => {
    const rows = Array.from({ length: pixels.length / columns }, (_, r) => [
      ...pixels.slice(r * columns, (r + 1) * columns),
    ]);
    const plain = Buffer.from(rows.flatMap((row) => storedRow(row, type, big, predictor)));
    const strip = { 1: (same) => same, 5: lzw, 8: deflateSync, 32773: packBits }[compression](plain);
    const entry = (tag, kind, count, value) => [whole(tag, 2), whole(kind, 2), whole(count, 4), whole(value, 4)];
    const blocks = [entry(34412, 1, lsm.length, 8), entry(270, 2, text.length, 8 + lsm.length)].filter(
      (_, k) => [lsm, text][k].length,
    );
    const shape = { 256: columns, 257: rows.length, 258: +type.slice(1), 339: ' uif'.indexOf(type[0]) };
    const at = here + 6 + 12 * (8 + blocks.length);
    const tags = { ...shape, 259: compression, 273: at, 279: strip.length, 317: predictor };
    const entries = [...Object.entries(tags).map(([tag, value]) => entry(+tag, 4, 1, value)), ...blocks];
    here = at + strip.length;
    parts.push(whole(entries.length, 2), ...entries.flat(), whole(i + 1 < pages.length ? here : 0, 4), strip);
  });
  return new Uint8Array(Buffer.concat(parts));
}

const stampList = (stamps) =>
  Buffer.concat(
    [Int32Array.of(8 + 8 * stamps.length, stamps.length), Float64Array.from(stamps)].map(({ buffer }) =>
      Buffer.from(buffer),
    ),
  );

export function lsmBlock(lineTime, dwellMicroseconds, scanType = 2, stamps = []) {
  const block = Buffer.alloc(184);
  const words = {
    0: 0x0400494c,
    88: scanType,
    124: 148,
    132: stamps.length && 8 + block.length,
    140: 0x10000000,
    152: 0x40000019,
    156: 5,
    160: 8,
    172: 2 ** 32 - 1,
  };
  for (const [at, word] of Object.entries(words)) block.writeUInt32LE(word, +at);
  block.writeDoubleLE(lineTime, 112);
  block.writeDoubleLE(dwellMicroseconds, 164);
  return Buffer.concat([block, stampList(stamps)]);
}

/** Sub-blocks are [channel, first line, pixels]. */
export function czi(blocks, columns, xml, stamps = []) {
  const segment = (name, size) => Buffer.concat([Buffer.from(name)], 32 + size);
  const parts = [segment('ZISRAWFILE', 80)];
  const here = () => Buffer.concat(parts).length;
  const entries = blocks.map(([channel, line, pixels]) => {
    const entry = Buffer.concat([Buffer.from('DV\x01')], 112);
    entry.writeUInt32LE(here(), 6);
    entry.writeUInt32LE(4, 28);
    const dimensions = { X: [0, columns], Y: [0, 1], C: [channel, 1], T: [line, pixels.length / columns] };
    Object.entries(dimensions).forEach(([name, [start, size]], i) => {
      entry.write(name, 32 + 20 * i);
      entry.writeUInt32LE(start, 36 + 20 * i);
      entry.writeUInt32LE(size, 40 + 20 * i);
    });
    const head = segment('ZISRAWSUBBLOCK', 256 + 6);
    head.writeUInt32LE(6, 32);
    head.writeUInt32LE(2 * pixels.length, 40);
    entry.copy(head, 48);
    parts.push(head, Buffer.from(Uint16Array.from(pixels).buffer));
    return entry;
  });
  const [directory, metadata] = [segment('ZISRAWDIRECTORY', 128), segment('ZISRAWMETADATA', 256)];
  directory.writeUInt32LE(blocks.length, 32);
  metadata.writeUInt32LE(xml.length, 32);
  parts[0].writeUInt32LE(here(), 84);
  parts.push(directory, ...entries);
  if (stamps.length > 0) {
    const attachments = segment('ZISRAWATTDIR', 256 + 128);
    attachments.writeUInt32LE(1, 32);
    attachments.writeUInt32LE(here(), 288 + 12);
    attachments.write('TimeStamps', 288 + 48);
    parts.push(segment('ZISRAWATTACH', 256), stampList(stamps));
    parts[0].writeUInt32LE(here(), 104);
    parts.push(attachments);
  }
  parts[0].writeUInt32LE(here(), 92);
  return new Uint8Array(Buffer.concat([...parts, metadata, Buffer.from(xml)]));
}
