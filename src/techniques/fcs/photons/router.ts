import type { Range } from '../../../data/curve';
import type { PhotonChunk, PhotonStream } from '../../../data/photons';
import { arrivalsOf } from '../../../formats/photons/survey';
import { firstFrom } from '../../../numerics/first-from';
import { eventsBetween, joined, NO_EVENTS, type Events } from './near-pairs';
import type { Weighting } from './weighting';

/** How a photon's time becomes the correlator's. Lengths are in ticks. */
export interface Clock {
  /** The tick from which all else here is counted. */
  start: number;
  unit: number;
  /** 0 where micro times are not counted. */
  microBin: number;
  cuts: Range[];
  traceStep: number;
}

/** Micro times shuffle neighbours at most, so this takes one pass. */
function sortByInsertion({ times, weights }: Events): void {
  for (let i = 1; i < times.length; i++) {
    const [time, weight] = [times[i], weights[i]];
    let j = i;
    for (; j > 0 && times[j - 1] > time; j--) [times[j], weights[j]] = [times[j - 1], weights[j - 1]];
    [times[j], weights[j]] = [time, weight];
  }
}

function select(chunk: PhotonChunk, arrivals: Uint16Array | null, weighting: Weighting, clock: Clock): Events {
  const { ticks, channels } = chunk;
  const { byArrival, byTime } = weighting;
  const { start, unit, microBin, cuts, traceStep } = clock;
  const [times, weights] = [new Float64Array(ticks.length), new Float64Array(ticks.length)];
  let count = 0;
  let removed = 0;
  for (let piece = 0; piece <= cuts.length; piece++) {
    const end = firstFrom(ticks, start + (cuts[piece]?.[0] ?? Infinity));
    for (let i = firstFrom(ticks, start + (cuts[piece - 1]?.[1] ?? 0)); i < end; i++) {
      const table = byArrival[channels[i]];
      if (table === undefined) continue;
      const arrival = arrivals ? arrivals[i] : 0;
      const weight = table[arrival];
      if (weight === 0) continue;
      const tick = ticks[i] - start;
      times[count] = Math.floor((tick - removed + arrival * microBin) / unit);
      weights[count++] = byTime ? weight * byTime[(tick / traceStep) | 0] : weight;
    }
    if (piece < cuts.length) removed += cuts[piece][1] - cuts[piece][0];
  }
  return eventsBetween({ times, weights }, 0, count);
}

/** Each channel's photons, stretch by stretch, with the cuts closed up. */
export async function* route(
  stream: PhotonStream,
  weightings: Weighting[],
  clock: Clock,
): AsyncGenerator<{ events: Events[]; done: number }> {
  let waiting = weightings.map(() => NO_EVENTS);
  for await (const chunk of stream.chunks()) {
    const arrivals = arrivalsOf(chunk, stream.alternation);
    let events = weightings.map((weighting) => select(chunk, arrivals, weighting, clock));
    if (clock.microBin > 0) {
      // A photon of the next chunk may still come before the last few of this one.
      const last = (chunk.ticks.at(-1) ?? clock.start) - clock.start;
      const removed = clock.cuts.reduce((total, [from, to]) => total + Math.max(0, Math.min(to, last) - from), 0);
      const settled = Math.floor((last - removed) / clock.unit);
      const all = events.map(({ times, weights }, k) => ({
        times: joined(waiting[k].times, times),
        weights: joined(waiting[k].weights, weights),
      }));
      all.forEach(sortByInsertion);
      events = all.map((one) => eventsBetween(one, 0, firstFrom(one.times, settled)));
      waiting = all.map((one, k) => eventsBetween(one, events[k].times.length));
    }
    yield { events, done: chunk.done };
  }
  yield { events: waiting, done: 1 };
}
