const NOTHING = 128;

/** Unpacks TIFF's run lengths up to `size` bytes. The result is shorter where the stream is damaged. */
export function unpackBits(packed: Uint8Array, size: number): Uint8Array {
  const out = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at + 1 < packed.length && written < size;) {
    const code = packed[at++];
    if (code < NOTHING) {
      const literal = packed.subarray(at, at + Math.min(code + 1, size - written));
      out.set(literal, written);
      [at, written] = [at + literal.length, written + literal.length];
    } else if (code > NOTHING) out.fill(packed[at++], written, (written += 257 - code));
  }
  return out.subarray(0, written);
}
