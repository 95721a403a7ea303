import { describe, expect, test } from 'vitest';
import { MICRO_BINS, recordPoint, recordScan } from './record';
import { truthOf } from './truth';

const TAU_D = 1e-3;
const WAIST = 2e-7;
const D = WAIST ** 2 / (4 * TAU_D);
const PERIOD = 5e-8;

const speciesWith = (more) => ({
  N: 1,
  D,
  brightness: 2e4,
  subunits: 1,
  lifetime: 4e-9,
  E: null,
  secondState: null,
  ...more,
});

const experimentWith = (more = {}, ...species) => ({
  ...{ seed: 1, duration: 20, dimensions: 3, waist: WAIST, kappa: 4, darkStates: [], bleachingRate: 0, background: 0 },
  ...{ scan: null, laserPeriod: PERIOD, responseWidth: 2e-10, acceptorLifetime: 2e-9, pie: false, split: false },
  species: (species.length > 0 ? species : [{}]).map(speciesWith),
  ...more,
});

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const expectNear = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

function binned(experiment, bin) {
  const counts = new Float64Array(Math.round(experiment.duration / bin));
  for (const tick of recordPoint(experiment).ticks) counts[Math.floor(tick / Math.round(bin / PERIOD))]++;
  return counts;
}

/** G by plain binning. At lag 0 the shot noise is taken off the variance. */
function correlation(counts, lag) {
  const centre = mean(counts);
  let total = 0;
  for (let i = lag; i < counts.length; i++) total += (counts[i] - centre) * (counts[i - lag] - centre);
  return (total / (counts.length - lag) - (lag === 0 ? centre : 0)) / centre ** 2;
}

describe('diffusion', () => {
  test.each([2, 3])('in %iD, the count rate, variance and G(τ) follow the closed forms', (dimensions) => {
    const bin = TAU_D / 50;
    const counts = binned(experimentWith({ dimensions, duration: 40 }), bin);
    expectNear(mean(counts) / bin, 2e4 * 2 ** (-dimensions / 2), 0.06);
    for (const lag of [0, 10, 50, 200]) {
      const ratio = lag / 50;
      const expected = 1 / (1 + ratio) / (dimensions === 3 ? Math.sqrt(1 + ratio / 16) : 1);
      expect(Math.abs(correlation(counts, lag) - expected)).toBeLessThan(0.05);
    }
  });

  test('species add to the amplitude with the square of their brightness', () => {
    const counts = binned(
      experimentWith({ dimensions: 2 }, { N: 2, brightness: 5e3 }, { N: 0.5, brightness: 5e3, subunits: 4 }),
      1e-5,
    );
    expectNear(mean(counts) / 1e-5, ((2 + 0.5 * 4) * 5e3) / 2, 0.06);
    expectNear(correlation(counts, 1), (2 + 0.5 * 16) / (2 + 0.5 * 4) ** 2, 0.08);
  });

  test('fast switching diffuses with the mean coefficient', () => {
    const secondState = { D: D / 10, E: null, rateTo: 6e3, rateBack: 2e3 };
    const counts = binned(experimentWith({ duration: 4, kappa: 1 }, { N: 0.5, brightness: 1e5, secondState }), 1e-4);
    const expected = (1 + 3 * (0.25 + 0.75 / 10)) ** -1.5;
    expectNear(correlation(counts, 30) / correlation(counts, 0), expected, 0.2);
  });

  test('a line scan has the same G in time, and a Gaussian one in space', () => {
    const scan = { pixels: 8, pixelSize: WAIST, dwellTime: 1e-5, lineTime: TAU_D / 2 };
    const counts = recordScan(experimentWith({ dimensions: 2 }, { brightness: 2e5 }), scan);
    expect(counts.length).toBe(8 * 40_000);
    for (const pixel of [0, 3, 7]) expectNear(mean(counts.filter((_, i) => i % 8 === pixel)), 1, 0.07);
    expectNear(correlation(counts, 8 * 2), 1 / 2, 0.07);
    // Seven of eight pixels have their neighbour in the same line.
    expectNear(correlation(counts, 1), (7 / 8) * Math.exp(-1), 0.07);
  });
});

describe('photophysics', () => {
  const triplet = { fraction: 0.4, relaxationTime: 2e-5, lightDriven: false };

  test('a dark state has its fraction and its relaxation time', () => {
    const counts = binned(
      experimentWith({ dimensions: 2, duration: 10, darkStates: [triplet] }, { brightness: 2e5 }),
      2e-6,
    );
    const expected = (lag) => (1 + (0.4 / 0.6) * Math.exp(-lag / 10)) / (1 + lag / 500);
    for (const lag of [1, 10])
      expectNear(correlation(counts, lag) / correlation(counts, 60), expected(lag) / expected(60), 0.02);
    expectNear(mean(counts) / 2e-6, 0.6 * 1e5, 0.1);
  });

  test('a light-driven dark state saturates the focus', () => {
    const darkStates = [{ fraction: 0.8, relaxationTime: 1e-5, lightDriven: true }];
    const { ticks } = recordPoint(experimentWith({ dimensions: 2, darkStates }));
    // The integral of I/(1 + sI) over a Gaussian is ln(1 + s)/s of that of I.
    expectNear(ticks.length / 20, (1e4 * Math.log(5)) / 4, 0.07);
  });

  test('still particles bleach with the light that they get', () => {
    const { ticks } = recordPoint(
      experimentWith({ dimensions: 2, duration: 1, bleachingRate: 5 }, { N: 1000, D: 1e-20, brightness: 200 }),
    );
    // Ein(5), the integral of (1 − exp(−u))/u from 0 to 5.
    expectNear(ticks.length, (1000 * 100 * 2.1878) / 5, 0.06);
  });
});

describe('arrival times', () => {
  function delaysOf({ microTimes, channels }, channel) {
    const delays = Array.from(microTimes, (bin) => ((bin + 0.5) / MICRO_BINS - 0.05) * PERIOD);
    return delays.filter((_, i) => channels[i] === channel);
  }

  test('FRET shares out the photons and shortens the donor’s lifetime; PIE adds a late pulse', () => {
    const photons = recordPoint(experimentWith({ pie: true, duration: 10 }, { E: 0.3 }));
    const [donor, acceptor] = [delaysOf(photons, 0), delaysOf(photons, 1)];
    const [sensitised, direct] = [acceptor.filter((t) => t < 2.4e-8), acceptor.filter((t) => t >= 2.4e-8)];
    expectNear(sensitised.length / (sensitised.length + donor.length), 0.3, 0.02);
    expectNear(direct.length, sensitised.length + donor.length, 0.02);
    expectNear(mean(donor), 2.8e-9, 0.02);
    expectNear(mean(sensitised), 2.8e-9 + 2e-9, 0.02);
    expectNear(mean(direct) - PERIOD / 2, 2e-9, 0.02);
  });

  test('the response has its width', () => {
    const delays = delaysOf(recordPoint(experimentWith({ duration: 5, responseWidth: 1e-9 }, { lifetime: 0 })), 0);
    expectNear(Math.sqrt(mean(delays.map((t) => t * t))), 1e-9 / 2.3548, 0.02);
  });

  test('background is flat, on each detector', () => {
    const photons = recordPoint(experimentWith({ background: 2000, split: true }, { N: 1e-4, brightness: 1, E: 0.5 }));
    for (const channel of [0, 1, 2, 3]) {
      expectNear(delaysOf(photons, channel).length, 2000 * 20, 0.02);
      expectNear(mean(delaysOf(photons, channel)), 0.45 * PERIOD, 0.02);
    }
  });
});

test('the seed decides everything', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => recordPoint(experimentWith({ seed, duration: 0.2 })));
  expect(again).toEqual(first);
  expect(other.ticks).not.toEqual(first.ticks);
});

test('the truth holds only what has a closed form', () => {
  expect(truthOf(experimentWith({}, { D: D / 2, N: 3 }, {}))).toMatchObject({
    N: 4,
    F1: 0.25,
    tauD1: TAU_D,
    D2: D / 2,
  });
  expect(truthOf(experimentWith({}, {}, { subunits: 2 }))).toEqual({ kappa: 4, D, tauD: TAU_D, tau1: 4e-9 });
  expect(truthOf(experimentWith({ bleachingRate: 1 }, { E: 0.3 }))).toEqual({ E: 0.3 });
});
