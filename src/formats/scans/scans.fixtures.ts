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

/** Pages of 16-bit pixels, one strip each. `lsm` is a Zeiss block, which lands at byte 8. */
export function tiff(pages, columns, { big = false, compression = 1, lsm = Buffer.alloc(0) } = {}) {
  const whole = (value, size) => {
    const bytes = Buffer.alloc(size);
    bytes[big ? 'writeUIntBE' : 'writeUIntLE'](value, 0, size);
    return bytes;
  };
  const parts = [Buffer.from(big ? 'MM' : 'II'), whole(42, 2), whole(8 + lsm.length, 4), lsm];
  pages.forEach((pixels, i) => {
    const plain = Buffer.concat(pixels.map((count) => whole(count, 2)));
    const strip = { 1: (same) => same, 5: lzw, 8: deflateSync }[compression](plain);
    const at = Buffer.concat(parts).length + 6 + 12 * (lsm.length ? 7 : 6);
    const tags = { 256: columns, 257: pixels.length / columns, 258: 16, 259: compression, 273: at, 279: strip.length };
    const entry = (tag, type, count, value) => [whole(tag, 2), whole(type, 2), whole(count, 4), whole(value, 4)];
    const entries = Object.entries(tags).map(([tag, value]) => entry(+tag, 4, 1, value));
    if (lsm.length) entries.push(entry(34412, 1, lsm.length, 8));
    parts.push(
      whole(entries.length, 2),
      ...entries.flat(),
      whole(i + 1 < pages.length ? at + strip.length : 0, 4),
      strip,
    );
  });
  return new Uint8Array(Buffer.concat(parts));
}

export function lsmBlock(lineTime, dwellMicroseconds, scanType = 2) {
  const block = Buffer.alloc(184);
  const words = {
    0: 0x0400494c,
    88: scanType,
    124: 148,
    140: 0x10000000,
    152: 0x40000019,
    156: 5,
    160: 8,
    172: 2 ** 32 - 1,
  };
  for (const [at, word] of Object.entries(words)) block.writeUInt32LE(word, +at);
  block.writeDoubleLE(lineTime, 112);
  block.writeDoubleLE(dwellMicroseconds, 164);
  return block;
}

/** Sub-blocks are [channel, first line, pixels]. */
export function czi(blocks, columns, xml) {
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
  parts[0].writeUInt32LE(here(), 92);
  return new Uint8Array(Buffer.concat([...parts, metadata, Buffer.from(xml)]));
}
