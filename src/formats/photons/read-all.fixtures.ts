import { openPhotons } from './open-photons';

export async function readAll(files, overrides?) {
  const stream = await openPhotons(files, overrides);
  const [ticks, channels, microTimes] = [[], [], []];
  for await (const chunk of stream.chunks()) {
    for (const tick of chunk.ticks) ticks.push(tick);
    for (const channel of chunk.channels) channels.push(channel);
    for (const microTime of chunk.microTimes ?? []) microTimes.push(microTime);
  }
  return { ...stream, ticks, channels, microTimes };
}

export const isSorted = (ticks) => ticks.every((tick, i) => Number.isSafeInteger(tick) && tick >= (ticks[i - 1] ?? 0));
