import { describe, expect, test } from 'vitest';
import { averageCurves } from '../data/average';
import { seededRandom } from '../numerics/random';
import { median } from '../numerics/summary';
import { fcs, fitOne, LAGS, noisyCurve, relativeError } from './curves.fixtures';
import { ALGORITHM_LABELS } from './job';
import { prepare } from './prepare';
import { runJob } from './run-job';

/** Noise that falls a hundredfold over the lags, with no sigma to say so. */
const NOISE = LAGS.map((lag) => 1e-4 * lag ** (-1 / 3));
function fadingNoise(seed) {
  const random = seededRandom(seed);
  return { ...noisyCurve(), sigma: null, y: LAGS.map((lag, i) => fcs(lag) + NOISE[i] * random.normal()) };
}

describe('weights', () => {
  const average = averageCurves([1, 2, 3, 4].map(fadingNoise), 'average');
  test.each([
    ['runs', average, 0.5],
    ['spline', fadingNoise(1), 1],
    ['model', fadingNoise(1), 1],
  ])('%s find the true noise', (weights, curve, share) => {
    const ratios = prepare({ curve, model: 'fcs-3d', weights }).points.weight.map(
      (weight, i) => weight * share * NOISE[i],
    );
    expect(Math.abs(median(ratios) - 1)).toBeLessThan(0.15);
    expect(ratios.every((ratio) => ratio > 0.55 && ratio < 1.8)).toBe(true);
  });

  test('smoothing the standard error over runs costs no precision against the true weights', () => {
    const squares = { runs: 0, sigma: 0 };
    for (let seed = 0; seed < 150; seed++) {
      const curve = {
        ...averageCurves(
          [1, 2, 3].map((run) => fadingNoise(3 * seed + run)),
          '',
        ),
        sigma: NOISE,
      };
      for (const weights in squares) squares[weights] += (fitOne(curve, { weights }).parameters.tauD.value - 3e-4) ** 2;
    }
    expect(Math.sqrt(squares.runs / squares.sigma)).toBeLessThan(1.08);
  });

  test.each([
    ['runs', { ...average, sigma: NOISE }],
    ['sigma', { ...noisyCurve(), countRates: [1e5], duration: 10 }],
    ['analytic', { ...fadingNoise(1), countRates: [1e5], duration: 10 }],
    ['spline', fadingNoise(1)],
    ['none', { ...fadingNoise(1), kind: 'xy' }],
  ])('the best available is %s', (weights, curve) => expect(fitOne(curve).weights).toBe(weights));

  test.each([
    ['runs', /two or more/],
    ['analytic', /count rate and the duration/],
    ['sigma', /gives no sigma/],
  ])('%s without its source is refused', (weights, reason) =>
    expect(fitOne(fadingNoise(1), { weights }).reason).toMatch(reason),
  );

  test('a global fit of weighted and unweighted curves warns', () => {
    const curves = ['sigma', 'none'].map((weights) => ({
      curve: noisyCurve(),
      model: 'fcs-3d',
      weights,
      parameters: { tauD: { global: true } },
    }));
    expect(runJob({ curves }).curves[0].notes.join()).toMatch(/mixes weighted and unweighted/);
  });
});

describe('background', () => {
  test('an autocorrelation is raised by (S/(S − B))², and brightness uses S − B', () => {
    const curve = noisyCurve((lag) => 0.64 * fcs(lag), { noise: 0, countRates: [5e4], channels: ['A'] });
    const { parameters, derived } = fitOne(curve, { background: { A: 1e4, B: 3e4 } });
    expect([parameters.N.value, derived.brightness.value / 8e3]).toEqual([expect.closeTo(5, 7), expect.closeTo(1, 7)]);
  });

  test('a cross-correlation is raised by both channels', () => {
    const curve = noisyCurve((lag) => 0.8 * 0.5 * fcs(lag), { noise: 0, countRates: [5e4, 6e4], channels: ['A', 'B'] });
    expect(fitOne(curve, { background: { A: 1e4, B: 3e4 } }).parameters.N.value).toBeCloseTo(5, 7);
  });

  test('it leaves χ² as it is, and is refused above the signal', () => {
    const curve = noisyCurve({}, { countRates: [5e4] });
    expect(relativeError(fitOne(curve, { background: { 1: 2e4 } }).chiSquare, fitOne(curve).chiSquare)).toBeLessThan(
      1e-7,
    );
    expect(fitOne(curve, { background: { 1: 5e4 } }).reason).toMatch(
      /background \(50 kHz\) must be .* below the count rate/,
    );
  });
});

describe.each(Object.keys(ALGORITHM_LABELS))('%s', (algorithm) => {
  const start = {
    N: { value: 3 },
    tauD: { value: 1e-4 },
    T: { value: 0.1 },
    tauT: { value: 1e-6 },
    offset: { value: 0 },
  };
  test.each([
    ['one curve', [start]],
    ['a bound that holds', [{ ...start, T: { value: 0.1, max: 0.15 } }]],
    ['linked curves', [1, 2].map(() => ({ ...start, tauD: { value: 1e-4, global: true } }))],
  ])('reaches the least-squares minimum of %s', (_, settings) => {
    const curves = settings.map((parameters, i) => ({
      curve: noisyCurve({ T: 0.2 }, { seed: i + 1 }),
      model: 'fcs-3d-triplet',
      parameters,
    }));
    const [found, best] = [runJob({ algorithm, curves }), runJob({ search: 'global', tolerance: 1e-14, curves })];
    expect(found.curves[0].status).toBe('converged');
    expect(relativeError(found.chiSquare, best.chiSquare)).toBeLessThan(1e-5);
  });
});

test('a global parameter links across models by name', () => {
  const curves = ['fcs-3d', 'fcs-3d-triplet'].map((model, i) => ({
    curve: noisyCurve({ T: 0.2 * i }, { seed: i + 1 }),
    model,
    parameters: { tauD: { global: true } },
  }));
  const [first, second] = runJob({ curves }).curves.map(({ parameters }) => parameters.tauD.value);
  expect([first, relativeError(second, 3e-4) < 0.02]).toEqual([second, true]);
});
