import { describe, expect, test } from 'vitest';
import { correlateCounts } from '../../../bench/particles.js';
import { averageCurves } from '../../data/average';
import { createCurve } from '../../data/curve';
import { seededRandom } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { diffusionTimeDistribution } from '../../techniques/fcs/diffusion-times';
import { compareModels } from '../compare-models';
import { fcs, fitOne, noisyCurve, relativeError } from '../curves.fixtures';
import { runJob } from '../run-job';
import { explore } from './explore';

const BIN = 1e-5;
const EXPONENTIAL = { formula: 'G0*exp(-x/tauD)' };

/** A measured correlation of light that fluctuates as a Gaussian, with G(τ) = 0.015·exp(−τ/0.2 ms) and 400 kHz. */
function measuredCurve(seed, bins = 2 ** 15) {
  const random = seededRandom(seed);
  const memory = Math.exp(-BIN / 2e-4);
  let level = random.normal();
  const counts = Float64Array.from({ length: bins }, () => {
    level = memory * level + Math.sqrt(1 - memory ** 2) * random.normal();
    return 4 * (1 + Math.sqrt(0.015) * level) + 2 * random.normal();
  });
  const { x, y } = correlateCounts(counts, 6);
  return createCurve({
    kind: 'correlation',
    name: `${seed}`,
    x: x.map((lag) => lag * BIN),
    y,
    duration: bins * BIN,
    countRates: [4 / BIN],
  });
}

const measured = Array.from({ length: 400 }, (_, seed) => measuredCurve(seed));
const inGroups = (size) =>
  Array.from({ length: measured.length / size }, (_, i) => measured.slice(i * size, (i + 1) * size));
const coverage = (estimates, truth) =>
  mean(estimates.map(({ interval: [low, high] }) => Number(low < truth && truth < high)));
const halfWidth = ({ interval: [low, high] }) => (high - low) / 2;

describe('intervals on simulated measurements', () => {
  const timesOf = (curves, options) =>
    curves.map((curve) => fitOne(curve, { model: EXPONENTIAL }, options).parameters.tauD);

  test('the sandwich holds the truth at the stated rate, where the textbook interval does not', () => {
    expect(Math.abs(coverage(timesOf(measured), 2e-4) - 0.95)).toBeLessThan(0.035);
    expect(coverage(timesOf(measured, { intervals: 'covariance' }), 2e-4)).toBeLessThan(0.8);
  });

  test('so does the jackknife over four runs', () => {
    expect(coverage(timesOf(inGroups(4).map((runs) => averageCurves(runs, ''))), 2e-4)).toBeGreaterThanOrEqual(0.9);
  });

  test("so do a global fit's shared and own parameters", () => {
    const fits = inGroups(2).map(
      (curves) =>
        runJob({
          curves: curves.map((curve) => ({ curve, model: EXPONENTIAL, parameters: { tauD: { global: true } } })),
        }).curves[0].parameters,
    );
    expect(
      Math.abs(
        coverage(
          fits.map(({ tauD }) => tauD),
          2e-4,
        ) - 0.95,
      ),
    ).toBeLessThan(0.045);
    expect(
      Math.abs(
        coverage(
          fits.map(({ G0 }) => G0),
          0.015,
        ) - 0.95,
      ),
    ).toBeLessThan(0.045);
  });

  test('the analytic weights are the true scatter at every lag', () => {
    expect(
      Math.abs(
        mean(measured.map((curve) => fitOne(curve, { model: { formula: '0.015*exp(-x/2e-4)' } }).reducedChiSquare)) - 1,
      ),
    ).toBeLessThan(0.12);
  });

  test('the jackknife of a mean is its standard error', () => {
    const runs = [1, 2, 3, 6].map((level) => noisyCurve(() => level, { noise: 0 }));
    const { parameters, intervalMethod } = fitOne(
      averageCurves(runs, ''),
      { model: { formula: 'a + 0*x' } },
      { tolerance: 1e-14 },
    );
    expect([intervalMethod, halfWidth(parameters.a)]).toEqual([
      'jackknife over 4 runs',
      expect.closeTo(3.18245 * Math.sqrt(14 / 3 / 4), 4),
    ]);
  });

  test.each(['profile', 'bootstrap', 'mcmc'])(
    'the %s agrees with the default interval where the fit is nearly linear',
    (method) => {
      for (const curve of [
        measured[0],
        averageCurves(measured.slice(0, 12), ''),
        noisyCurve((x) => Math.exp(-x / 2e-4), { kind: 'xy' }),
      ]) {
        const { parameters } = fitOne(curve, { model: EXPONENTIAL });
        const request = {
          curve,
          model: EXPONENTIAL,
          parameters: { G0: { value: parameters.G0.value }, tauD: { value: parameters.tauD.value } },
        };
        for (const view of explore(request, method).parameters)
          expect(relativeError(halfWidth(view), halfWidth(parameters[view.name]))).toBeLessThan(0.25);
      }
    },
  );

  test('a profile runs to the bound of a parameter that the data do not limit', () => {
    const parameters = {
      N: { value: 5 },
      tauD: { value: 3e-4 },
      offset: { value: 0 },
      T: { value: 0, fixed: true },
      tauT: { value: 3e-6 },
    };
    const views = explore({ curve: noisyCurve(), model: 'fcs-3d-triplet', parameters }, 'profile').parameters;
    expect(views.find(({ name }) => name === 'tauT').interval).toEqual([1e-7, 1e-4]);
  });
});

const mixture = (lag) => 0.6 * fcs(lag, { tauD: 1e-4 }) + 0.4 * fcs(lag, { tauD: 4e-3 });

describe('the verdict', () => {
  test.each([
    ['a bound', noisyCurve(), { parameters: { tauD: { max: 2.9e-4 } } }, /τD is at its upper bound \(290 µs\)\. Widen/],
    ['twins', noisyCurve(), { model: { formula: 'a*b/(1 + x/3e-4)' } }, /cannot tell a and b apart\. Fix one/],
    [
      'a term with no pull',
      noisyCurve(),
      { model: 'fcs-3d-triplet', parameters: { T: { value: 0, fixed: true } } },
      /do not determine τT/,
    ],
    ['a time out of range', noisyCurve(), { range: [1e-6, 1e-4] }, /τD \(\d+ µs\) lies outside the fitted range/],
    ['a missing component', noisyCurve(mixture), {}, /residuals have structure/],
    [
      'a wrong shape under correlated noise',
      averageCurves(measured.slice(0, 40), ''),
      { model: 'fcs-2d' },
      /residuals have structure/,
    ],
    [
      'errors that are too small',
      { ...noisyCurve(), sigma: noisyCurve({}, { noise: 5e-4 }).sigma },
      {},
      /errors are too small/,
    ],
  ])('names %s', (_, curve, request, note) => expect(fitOne(curve, request).notes.join('\n')).toMatch(note));

  test('finds no fault with sound fits', () => {
    expect(fitOne(noisyCurve()).notes).toEqual([]);
    expect(fitOne(noisyCurve({}, { noise: 0 })).notes).toEqual([]);
    expect(mean(measured.map((curve) => fitOne(curve, { model: EXPONENTIAL }).notes.length))).toBeLessThan(0.04);
  });

  test('warns where linked curves come from the same run', () => {
    const curves = measured
      .slice(0, 2)
      .map((curve) => ({ curve, model: EXPONENTIAL, parameters: { tauD: { global: true } }, recording: 'one' }));
    expect(runJob({ curves }).curves[0].notes.join()).toMatch(/same run saw the same molecules/);
  });
});

describe('which model', () => {
  const two = { formula: 'G0*exp(-x/tauD1) + b*exp(-x/tauD2)' };
  const winner = (curve) => compareModels([two, EXPONENTIAL].map((model) => ({ curve, model }))).candidates[0].model;

  test('correlated noise is not taken for a second component, and a real one is found', () => {
    const some = measured.slice(0, 30);
    const mixed = some.map((curve) => ({
      ...curve,
      y: curve.y.map((value, i) => value + 0.04 * Math.exp(-curve.x[i] / 3e-5)),
    }));
    expect(some.filter((curve) => winner(curve) === EXPONENTIAL).length).toBeGreaterThanOrEqual(28);
    expect(mixed.filter((curve) => winner(curve) === two).length).toBeGreaterThanOrEqual(28);
  });

  test('the criteria are the textbook ones', () => {
    const curve = createCurve({
      kind: 'correlation',
      name: '',
      kind: 'xy',
      x: Float64Array.of(1, 2, 3, 4, 5, 6),
      y: Float64Array.of(1, 3, 2, 5, 4, 6),
    });
    const line = compareModels(
      ['a + b*x', 'a + 0*x'].map((formula) => ({ curve, model: { formula } })),
    ).candidates.find(({ freeParameters }) => freeParameters === 2);
    // SS falls from 17.5 to 3.7714, so F = 14.56 on 1 and 4 degrees of freedom.
    expect([line.chiSquare, line.aicc, line.bic, line.fTest]).toEqual(
      [3.7714, 15.2142, 2.5894, 0.01885].map((value) => expect.closeTo(value, 3)),
    );
  });

  test('the distribution of diffusion times shows both species at their shares', () => {
    const { times, shares } = diffusionTimeDistribution({
      curve: noisyCurve(mixture, { noise: 2e-4 }),
      model: 'fcs-3d',
    });
    const within = (low, high) =>
      shares.reduce((total, share, i) => total + (times[i] > low && times[i] < high ? share : 0), 0);
    expect([within(3e-5, 3e-4), within(1.2e-3, 1.2e-2)]).toEqual([expect.closeTo(0.6, 1), expect.closeTo(0.4, 1)]);
  });
});
