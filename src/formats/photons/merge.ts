import type { PhotonChunk } from '../../data/photons';

/** Interleaves two streams without micro times or empty chunks. At equal times the first stream goes first. */
export async function* mergeChunks(
  first: AsyncIterator<PhotonChunk>,
  second: AsyncIterator<PhotonChunk>,
): AsyncGenerator<PhotonChunk> {
  const next = async (chunks: AsyncIterator<PhotonChunk>): Promise<PhotonChunk | null> => {
    const result = await chunks.next();
    return result.done ? null : result.value;
  };
  const rest = async (chunk: PhotonChunk, used: number, chunks: AsyncIterator<PhotonChunk>) =>
    used < chunk.ticks.length
      ? { ...chunk, ticks: chunk.ticks.subarray(used), channels: chunk.channels.subarray(used) }
      : next(chunks);
  let [a, b] = [await next(first), await next(second)];
  while (a && b) {
    const { chunk, usedA, usedB } = mergeUntilOneEnds(a, b);
    yield chunk;
    [a, b] = [await rest(a, usedA, first), await rest(b, usedB, second)];
  }
  for (; a; a = await next(first)) yield a;
  for (; b; b = await next(second)) yield b;
}

function mergeUntilOneEnds(a: PhotonChunk, b: PhotonChunk) {
  const ticks = new Float64Array(a.ticks.length + b.ticks.length);
  const channels = new Uint8Array(ticks.length);
  let [i, j] = [0, 0];
  while (i < a.ticks.length && j < b.ticks.length) {
    const to = i + j;
    if (a.ticks[i] <= b.ticks[j]) {
      ticks[to] = a.ticks[i];
      channels[to] = a.channels[i++];
    } else {
      ticks[to] = b.ticks[j];
      channels[to] = b.channels[j++];
    }
  }
  const done = Math.min(a.done, b.done);
  const chunk = { ticks: ticks.subarray(0, i + j), channels: channels.subarray(0, i + j), microTimes: null, done };
  return { chunk, usedA: i, usedB: j };
}
