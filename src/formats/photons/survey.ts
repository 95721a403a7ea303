import { InputError } from '../../data/errors';
import type { Alternation, PhotonChunk, PhotonStream } from '../../data/photons';
import { startOf } from './start';

export interface DetectorSurvey {
  channel: number;
  photons: number;
  /** Photons in each stretch of `traceStep`. */
  trace: Float64Array;
  /** Photons in each micro-time bin or, for µs-ALEX, at each tick of the alternation. Empty without either. */
  arrivals: Float64Array;
}

/** What one pass over the photons shows. Times are in seconds. */
export interface Survey {
  /** Where the measurement starts on the file's clock, if not at 0. The traces start there. */
  startTick?: number;
  /** From the start to the last photon. */
  duration: number;
  traceStep: number;
  detectors: DetectorSurvey[];
}

const TRACE_BINS = 4096;
const ARRIVAL_BINS = 2 ** 16;
/** No measurement is longer. A damaged file can claim to be, and would take as long to correlate. */
const LONGEST_SECONDS = 1e6;

export function phaseOf(tick: number, { offset, period }: Alternation): number {
  return (((tick - offset) % period) + period) % period;
}

/** What a gate selects by: the micro time, or the phase of the lasers' alternation. */
export function arrivalsOf({ ticks, microTimes }: PhotonChunk, alternation?: Alternation): Uint16Array | null {
  if (microTimes || !alternation || alternation.period > ARRIVAL_BINS) return microTimes;
  const phases = new Uint16Array(ticks.length);
  for (let i = 0; i < ticks.length; i++) phases[i] = phaseOf(ticks[i], alternation);
  return phases;
}

/** [start, stop), which wraps around where it starts after it stops. */
export function isInWindow(arrival: number, [start, stop]: [number, number]): boolean {
  return start <= stop ? arrival >= start && arrival < stop : arrival >= start || arrival < stop;
}

function halve(trace: Float64Array): void {
  for (let i = 0; i < TRACE_BINS / 2; i++) trace[i] = trace[2 * i] + trace[2 * i + 1];
  trace.fill(0, TRACE_BINS / 2);
}

export async function surveyPhotons(
  name: string,
  stream: PhotonStream,
  report: (done: number) => void,
): Promise<Survey> {
  const traces = new Map<number, Float64Array>();
  const byChannel = new Array<{ trace: Float64Array; arrivals: Float64Array } | undefined>(256).fill(undefined);
  const start = (channel: number) => {
    const trace = new Float64Array(TRACE_BINS);
    traces.set(channel, trace);
    return { trace, arrivals: new Float64Array(ARRIVAL_BINS) };
  };
  const startTick = await startOf(stream);
  let [last, step] = [0, stream.alternation?.period ?? 1];
  for await (const chunk of stream.chunks()) {
    const { ticks, channels } = chunk;
    if (ticks.length > 0) last = ticks[ticks.length - 1] - startTick;
    if (!(last * stream.tick < LONGEST_SECONDS && startTick + last < 2 ** 53) || ticks[0] < 0)
      throw new InputError(`${name}: Its photon times are impossible. The file is damaged, or its clock is misread.`);
    for (; last >= TRACE_BINS * step; step *= 2) traces.forEach(halve);
    const arrivals = arrivalsOf(chunk, stream.alternation);
    for (let i = 0; i < ticks.length; i++) {
      const counts = (byChannel[channels[i]] ??= start(channels[i]));
      counts.trace[((ticks[i] - startTick) / step) | 0]++;
      if (arrivals) counts.arrivals[arrivals[i]]++;
    }
    report(chunk.done);
  }
  const found = byChannel.flatMap((counts, channel) => (counts ? [{ channel, ...counts }] : []));
  const arrivalBins = Math.max(0, ...found.map(({ arrivals }) => arrivals.findLastIndex((count) => count > 0) + 1));
  const detectors = found.map(({ channel, trace, arrivals }) => ({
    channel,
    photons: trace.reduce((a, b) => a + b),
    trace: trace.slice(0, Math.floor(last / step) + 1),
    arrivals: arrivals.slice(0, arrivalBins),
  }));
  return {
    ...(startTick > 0 && { startTick }),
    duration: last * stream.tick,
    traceStep: step * stream.tick,
    detectors,
  };
}
