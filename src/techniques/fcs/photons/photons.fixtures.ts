import { surveyPhotons } from '../../../formats/photons/survey';
import { correlatePhotons } from './correlate-photons';

export const SETTINGS = {
  channels: [{ name: 'A', detectors: [0], gate: null }],
  pairs: null,
  segments: 10,
  lagsPerOctave: 8,
  cuts: [],
  correctsBleaching: false,
  removesAfterpulsing: false,
  species: [],
  fineLags: false,
};

/** `photons` are [tick, channel, micro time]. */
export function streamOf(photons, facts = {}, chunkSize = 50_000) {
  const sorted = photons.toSorted((a, b) => a[0] - b[0]);
  return {
    format: 'test',
    tick: 25e-9,
    hasMicroTimes: true,
    microBin: 25e-9 / 256,
    laserPeriod: 25e-9,
    warnings: [],
    ...facts,
    async *chunks() {
      for (let at = 0; at < sorted.length; at += chunkSize) {
        const part = sorted.slice(at, at + chunkSize);
        yield {
          ticks: Float64Array.from(part, ([tick]) => tick),
          channels: Uint8Array.from(part, ([, channel]) => channel),
          microTimes: Uint16Array.from(part, ([, , micro]) => micro ?? 0),
          done: at / sorted.length,
        };
      }
    },
  };
}

export async function correlated(stream, settings = {}) {
  const survey = await surveyPhotons('test', stream, () => {});
  return correlatePhotons(stream, survey, { ...SETTINGS, ...settings }, () => {});
}
