import { expect, test } from 'vitest';
import { dot } from '../../../numerics/least-squares';
import { sum } from '../../../numerics/summary';
import { weightingsOf } from './weighting';

const [BINS, BIN] = [250, 5e-11];
const STREAM = { hasMicroTimes: true, microBin: BIN, laserPeriod: BINS * BIN };
const light = (lifetime, pulse) =>
  Float64Array.from({ length: BINS }, (_, i) => 1e5 * Math.exp((-((i - pulse + BINS) % BINS) * BIN) / lifetime));

function filters(parts, settings) {
  const arrivals = parts[0].map((_, i) => Math.round(2000 + sum(parts.map((part) => part[i]))));
  const channels = [{ name: 'a', detectors: [0], gate: null }];
  const all = weightingsOf({ channels, species: [], ...settings }, { detectors: [{ channel: 0, arrivals }] }, STREAM);
  return all.map(({ byArrival }) => byArrival[0]);
}

test.each([30, 245])('removing afterpulses keeps the light of earlier pulses, with the pulse in bin %i', (pulse) => {
  const dye = light(4e-9, pulse);
  const [filter] = filters([dye], { removesAfterpulsing: true });
  // The first and the last bin are never used.
  expect(dot(filter, dye) / sum(dye.subarray(1, -1))).toBeCloseTo(1, 2);
});

test.each([30, 245])('lifetime filters use the whole tail, with the pulse in bin %i', (pulse) => {
  const lifetimes = [1e-9, 4e-9];
  const dyes = lifetimes.map((lifetime) => light(lifetime, pulse));
  filters(dyes, { species: lifetimes.map((lifetime) => ({ name: '', lifetime })) }).forEach((filter, k) => {
    expect(dot(filter, dyes[k]) / sum(dyes[k])).toBeGreaterThan(0.8);
    expect(Math.abs(dot(filter, dyes[1 - k]) / sum(dyes[1 - k]))).toBeLessThan(0.001);
  });
});
