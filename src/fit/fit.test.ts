import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, test } from 'vitest';
import { createCurve } from '../data/curve';
import { fcs, fitOne, LAGS, noisyCurve, relativeError } from './curves.fixtures';
import { evaluateModel } from './model/evaluate-model';
import { runJob } from './run-job';

const valuesOf = ({ parameters }) =>
  Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, { value }]));

describe('the built-in models', () => {
  const triplet = { T: 0.2, tauT: 4e-6, kappa: 6 };
  test.each([
    ['fcs-2d', [4, 1e-3, 0.01], (lag) => 0.01 + 1 / (4 * (1 + lag / 1e-3))],
    ['fcs-3d', [4, 1e-3, 6, 0.01], (lag) => fcs(lag, { N: 4, tauD: 1e-3, kappa: 6, offset: 0.01 })],
    [
      'fcs-3d-triplet',
      [4, 1e-3, 6, 0.01, 0.2, 4e-6],
      (lag) => fcs(lag, { N: 4, tauD: 1e-3, offset: 0.01, ...triplet }),
    ],
    [
      'fcs-3d-3d-triplet',
      [4, 1e-4, 5e-3, 0.3, 6, 0.2, 4e-6, 0.01],
      (lag) =>
        0.01 + 0.3 * fcs(lag, { N: 4, tauD: 1e-4, ...triplet }) + 0.7 * fcs(lag, { N: 4, tauD: 5e-3, ...triplet }),
    ],
  ])('%s equals its closed form and is recovered with no start values', (model, values, truth) => {
    evaluateModel(model, LAGS, values).forEach((y, i) => expect(y).toBeCloseTo(truth(LAGS[i]), 14));
    const parameters = model === 'fcs-2d' ? {} : { kappa: { value: 6 } };
    const result = fitOne(noisyCurve(truth, { noise: 0 }), { model, parameters });
    Object.values(result.parameters).forEach(({ value }, j) =>
      expect(relativeError(value, values[j])).toBeLessThan(1e-7),
    );
  });
});

describe('one curve', () => {
  test('a straight line has the textbook values and errors', () => {
    const curve = createCurve({
      kind: 'correlation',
      name: 'line',
      kind: 'xy',
      x: Float64Array.of(1, 2, 3, 4),
      y: Float64Array.of(6, 5, 7, 10),
    });
    const { parameters, chiSquare, reducedChiSquare } = fitOne(
      curve,
      { model: { formula: 'a + b*x' } },
      { tolerance: 1e-15 },
    );
    expect(parameters.a.value).toBeCloseTo(3.5, 6);
    expect(parameters.b.value).toBeCloseTo(1.4, 6);
    expect(parameters.b.stderr).toBeCloseTo(Math.sqrt(2.1 / 5), 9);
    expect(parameters.b.interval[1]).toBeCloseTo(1.4 + 4.30265 * Math.sqrt(2.1 / 5), 4);
    expect([chiSquare, reducedChiSquare]).toEqual([expect.closeTo(4.2, 9), expect.closeTo(2.1, 9)]);
  });

  test('a fixed value never moves, even outside the bounds', () => {
    const { parameters } = fitOne(noisyCurve(), { parameters: { tauD: { value: 1.2345e-4, fixed: true, min: 1e-3 } } });
    expect(parameters.tauD).toEqual({ value: 1.2345e-4, stderr: null, interval: null });
  });

  test('a bound holds exactly, and gives the same fit as fixing the value there', () => {
    const bounded = fitOne(noisyCurve(), { parameters: { tauD: { max: 2e-4 } } });
    const fixed = fitOne(noisyCurve(), { parameters: { tauD: { value: 2e-4, fixed: true } } });
    expect(bounded.parameters.tauD.value).toBe(2e-4);
    expect(relativeError(bounded.chiSquare, fixed.chiSquare)).toBeLessThan(1e-7);
  });

  test('parameters leave the bounds that they start on', () => {
    const parameters = {
      N: { value: 1, min: 1 },
      tauD: { value: 1e-2, max: 1e-2 },
      T: { value: 0 },
      tauT: { value: 5e-6 },
      offset: { value: 0 },
    };
    const result = fitOne(noisyCurve({ T: 0.3 }, { noise: 0 }), { model: 'fcs-3d-triplet', parameters });
    expect(result.parameters.T.value).toBeCloseTo(0.3, 7);
    expect(result.parameters.N.value).toBeCloseTo(5, 6);
  });

  test('a start value next to 0 does not hold a parameter back', () => {
    const result = fitOne(
      noisyCurve((x) => Math.exp(-3 * x), { noise: 0 }),
      { model: { formula: 'exp(-k*x)' }, parameters: { k: { value: 1e-30 } } },
    );
    expect(result.parameters.k.value).toBeCloseTo(3, 7);
  });

  test.each(['local', 'global'])('fitting again (%s) never makes a fit worse', (search) => {
    for (let seed = 1; seed <= 10; seed++) {
      const [curve, model] = [noisyCurve({ T: 0.1 }, { seed, noise: 0.01 }), 'fcs-3d-3d-triplet'];
      const first = fitOne(curve, { model });
      expect(fitOne(curve, { model, parameters: valuesOf(first) }, { search }).chiSquare).toBeLessThanOrEqual(
        first.chiSquare * (1 + 1e-12),
      );
    }
  });

  test('components come fastest first, unless a bound says otherwise', () => {
    const curve = noisyCurve((lag) => 0.3 * fcs(lag, { tauD: 5e-5 }) + 0.7 * fcs(lag, { tauD: 5e-3 }), { noise: 0 });
    const fit = (tauD1) =>
      fitOne(curve, { model: 'fcs-3d-3d-triplet', parameters: { tauD1, T: { value: 0, fixed: true } } }).parameters;
    expect(fit({ value: 5e-3 }).F1.value).toBeCloseTo(0.3, 6);
    expect(fit({ min: 1e-3 }).F1.value).toBeCloseTo(0.7, 6);
  });

  test('the iteration limit is a stated reason', () => {
    const result = fitOne(noisyCurve(), { parameters: { N: { value: 500 } } }, { maxIterations: 1, search: 'local' });
    expect([result.status, result.reason]).toEqual(['not converged', expect.stringMatching(/limit of 1 step/)]);
  });

  test('parameters that stand in for each other have no finite error, and the others keep theirs', () => {
    const fit = (formula) => fitOne(noisyCurve(), { model: { formula } }).parameters;
    const { a, b, c } = fit('a*b/(1 + x/3e-4) + c');
    expect([a.stderr, b.stderr]).toEqual([Infinity, Infinity]);
    expect(relativeError(c.stderr, fit('a/(1 + x/3e-4) + c').c.stderr)).toBeLessThan(0.01);
  });
});

describe('global fits', () => {
  const curves = [2, 5, 11].map((N, i) => noisyCurve({ N }, { seed: i + 1 }));
  const parameters = { tauD: { global: true } };

  test('block elimination agrees with the dense normal equations', () => {
    const result = runJob({
      tolerance: 1e-15,
      curves: curves.map((curve) => ({ curve, model: 'fcs-3d', parameters })),
    });
    const estimates = [
      result.curves[0].parameters.tauD,
      ...result.curves.flatMap(({ parameters: { N, offset } }) => [N, offset]),
    ];
    const residuals = (p) =>
      curves.flatMap(({ y, sigma }, c) =>
        [...LAGS].map((lag, i) => (y[i] - fcs(lag, { tauD: p[0], N: p[1 + 2 * c], offset: p[2 + 2 * c] })) / sigma[i]),
      );
    const best = estimates.map(({ value }) => value);
    const transposed = new Matrix(
      estimates.map(({ value, stderr }, j) => {
        const [below, above] = [-1e-3, 1e-3].map((step) => residuals(best.with(j, value + step * stderr)));
        return above.map((residual, i) => (residual - below[i]) / 2e-3);
      }),
    );
    const covariance = inverse(transposed.mmul(transposed.transpose())).mul(result.chiSquare / (3 * LAGS.length - 7));
    // In units of the reported errors, the gradient must be 0 and each variance 1.
    for (const slope of transposed.mmul(Matrix.columnVector(residuals(best))).to1DArray())
      expect(slope).toBeCloseTo(0, 4);
    for (const variance of covariance.diag()) expect(variance).toBeCloseTo(1, 6);
    expect(new Set(result.curves.map((curve) => curve.parameters.tauD.value)).size).toBe(1);
  });

  test('groups share a value within themselves only', () => {
    const requests = [...curves, noisyCurve()].map((curve, i) => ({
      curve,
      model: 'fcs-3d',
      parameters,
      group: i < 2 ? 'a' : 'b',
    }));
    const [a1, a2, b1, b2] = runJob({ curves: requests }).curves.map((curve) => curve.parameters.tauD.value);
    expect([a1 === a2, a2 === b1, b1 === b2]).toEqual([true, false, true]);
  });

  test.each([
    ['too few points', { range: [1e-6, 1.2e-6] }, /Too few points: 2 in the fit range, for 3 free/],
    ['only NaN', { curve: { ...curves[0], y: LAGS.map(() => NaN) } }, /120 points where the data are NaN/],
    [
      'sigma of 0',
      { curve: { ...curves[0], sigma: LAGS.map(() => 0) }, weights: 'sigma' },
      /Sigma is 0 at every point/,
    ],
    [
      'crossed bounds',
      { parameters: { ...parameters, N: { min: 3, max: 2 } } },
      /lower bound of N \(3\) is above its upper bound \(2\)/,
    ],
    ['a model that is not finite', { model: { formula: 'log(-x - tauD^2)' } }, /model is not finite at x = 1e-6/],
    ['an unknown parameter', { parameters: { tau: {} } }, /no parameter "tau"/],
  ])('a curve with %s gets its reason, and the others are fitted', (_, fault, reason) => {
    const requests = curves.map((curve) => ({ curve, model: 'fcs-3d', parameters }));
    const [bad, ...good] = runJob({ curves: requests.with(0, { ...requests[0], ...fault }) }).curves;
    expect([bad.status, bad.reason]).toEqual(['failed', expect.stringMatching(reason)]);
    expect(good).toEqual(runJob({ curves: requests.slice(1) }).curves);
  });

  test('single points with NaN or a sigma of 0 are left out, and that is said', () => {
    const result = fitOne({ ...curves[0], y: curves[0].y.with(3, NaN), sigma: curves[0].sigma.with(5, 0) });
    expect(result.points).toBe(118);
    expect(result.notes.slice(0, 2)).toEqual([
      expect.stringMatching(/1 point where the data are NaN/),
      expect.stringMatching(/1 point where sigma is 0/),
    ]);
  });
});
