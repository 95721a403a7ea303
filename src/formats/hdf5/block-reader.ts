import type { ReadInto } from './library';

const BLOCK_BYTES = 2 ** 16;
const BLOCKS_KEPT = 64;

/** HDF5 asks for a few bytes at a time, and a browser is slow to answer each request. This keeps the last blocks. */
export function blockReader(slice: (from: number, to: number) => Uint8Array): ReadInto {
  const blocks = new Map<number, Uint8Array>();
  function fromBlock(position: number): Uint8Array {
    const start = position - (position % BLOCK_BYTES);
    const block = blocks.get(start) ?? slice(start, start + BLOCK_BYTES);
    blocks.delete(start);
    blocks.set(start, block);
    if (blocks.size > BLOCKS_KEPT) blocks.delete([...blocks.keys()][0]);
    return block.subarray(position - start);
  }
  return (into, position) => {
    let filled = 0;
    while (filled < into.length) {
      const [at, wanted] = [position + filled, into.length - filled];
      const part = wanted >= BLOCK_BYTES ? slice(at, at + wanted) : fromBlock(at).subarray(0, wanted);
      if (part.length === 0) break;
      into.set(part, filled);
      filled += part.length;
    }
    return filled;
  };
}
