const [CLEAR, END, FIRST_FREE, CODES] = [256, 257, 258, 4096];

/** Unpacks TIFF's LZW up to `size` bytes. The result is shorter where the stream is damaged. */
export function unpackLzw(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  // Every entry of the table is a stretch of the output, so its place there is enough.
  const [starts, lengths] = [new Uint32Array(CODES), new Uint16Array(CODES)];
  let [next, written, lastLength, at, held, heldBits] = [FIRST_FREE, 0, 0, 0, 0, 0];
  let wasClear = false;
  while (written < size) {
    const width = Math.min(12, 32 - Math.clz32(next + 1));
    for (; heldBits < width && at < packed.length; heldBits += 8) held = (held << 8) | packed[at++];
    if (heldBits < width) break;
    heldBits -= width;
    const code = (held >>> heldBits) & ((1 << width) - 1);
    if (code === END || (code === CLEAR && wasClear)) break;
    wasClear = code === CLEAR;
    if (wasClear) {
      [next, lastLength] = [FIRST_FREE, 0];
      continue;
    }
    if (lastLength > 0 && next < CODES) {
      starts[next] = written - lastLength;
      lengths[next++] = lastLength + 1;
    }
    if (code >= next) break;
    lastLength = code < CLEAR ? 1 : Math.min(lengths[code], size - written);
    if (code < CLEAR) out[written++] = code;
    else for (let i = 0; i < lastLength; i++) out[written++] = out[starts[code] + i];
  }
  return out.subarray(0, written);
}
