import { describe, expect, test } from 'vitest';
import { relativeError } from '../../../fit/curves.fixtures';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { readFile } from '../../../formats/read-file';
import { describeValues } from '../../../numerics/describe';
import { seededRandom } from '../../../numerics/random';
import { compareConditions } from './compare-conditions';
import { densityOf, fitDistributions } from './transit-times';

test('a mixture is found, and one lognormal is not split', () => {
  const random = seededRandom(1);
  const draw = (share) =>
    Float64Array.from({ length: 2000 }, () =>
      Math.exp(random.uniform() < share ? 3 + 0.3 * random.normal() : 1 + 0.2 * random.normal()),
    );
  const [best] = fitDistributions(draw(0.3));
  expect(best).toMatchObject({
    name: 'double lognormal',
    atLimit: false,
    components: [
      [0.7, 1, 0.2],
      [0.3, 3, 0.3],
    ].map(([weight, mu, sigma]) => ({
      weight: expect.closeTo(weight, 1),
      mu: expect.closeTo(mu, 1),
      sigma: expect.closeTo(sigma, 1),
    })),
  });
  expect(
    Array.from({ length: 20_000 }, (_, i) => 0.005 * densityOf(best, 0.005 * (i + 1))).reduce((a, b) => a + b),
  ).toBeCloseTo(1, 3);
  expect(fitDistributions(draw(0))[0].name).toBe('lognormal');
});

test('the distance and its exact p, on a case small enough to count', () => {
  const rows = (...cells) => cells.map(([x, measurement]) => ({ x, y: 0, measurement }));
  const grid = { x: [0, 2], y: [0, 1], bins: 2 };
  // Of the three ways to set one measurement apart, only the observed one gives p = (1, 0) against q = (¼, ¾).
  const found = compareConditions(
    rows([0, 'a'], [0, 'a']),
    rows([0, 'b'], [2, 'b'], [2, 'c'], [9, 'c'], [2, 'b']),
    grid,
  );
  expect(found).toMatchObject({
    distance: expect.closeTo(Math.LN2, 12),
    unit: 'measurements',
    exact: true,
    tried: 3,
    p: 1 / 3,
  });
});

describe.skipIf(!hasCorpus)('FoCuS-scan tables', () => {
  const { tables = [], brightnessTransit } = corpusJson('populations/expected.json');
  async function columnsOf(file) {
    const { columns, measurements } = (await readFile(file, corpusBytes(`populations/${file}`))).fits;
    const column = (name, factor) => columns.find((one) => one.name === name).values.map((value) => value / factor);
    return { txy1: column('tauD', 1e-3), 'cpm (kHz)': column('brightness', 1e3), measurements };
  }

  test.each(tables.flatMap((table) => [table, { ...table, file: table.csv }]))('$file', async (expected) => {
    const columns = await columnsOf(expected.file);
    expect(new Set(columns.measurements).size).toBe(expected.rowsPerParent.length);
    for (const name of ['txy1', 'cpm (kHz)']) {
      const { count, mean, median, standardDeviation, quartiles } = describeValues(columns[name]);
      const references = [
        expected.rows,
        expected.mean[name],
        expected.median[name],
        expected.sampleSd[name],
        ...expected.quartiles[name],
      ];
      [count, mean, median, standardDeviation, ...quartiles].forEach((value, i) =>
        expect(relativeError(value, references[i])).toBeLessThan(1e-6),
      );
    }
    const keyOf = ({ name }) => name.replace(' l', 'L');
    const fits = fitDistributions(columns.txy1);
    expect(keyOf(fits[0])).toBe(expected.best);
    for (const fit of fits) {
      const { mu, sigma, mu1, sigma1, mu2, sigma2, weight1, logLikelihood, bic, relativeLikelihood } =
        expected.models[keyOf(fit)];
      const [first, second] = fit.components;
      const pairs = second
        ? [
            [first.mu, mu1, 0.01],
            [first.sigma, sigma1, 0.01],
            [second.mu, mu2, 0.01],
            [second.sigma, sigma2, 0.01],
            [first.weight, weight1, 0.01],
            [fit.logLikelihood, logLikelihood, 0.02],
          ]
        : [
            [first.mu, mu],
            [first.sigma, sigma],
            [fit.logLikelihood, logLikelihood],
            [fit.bic, bic],
          ];
      for (const [value, reference, tolerance = 1e-6 * Math.abs(reference)] of pairs)
        expect(Math.abs(value - reference)).toBeLessThan(tolerance);
      expect(Math.abs(fit.logRelativeLikelihood - Math.log(relativeLikelihood))).toBeLessThan(0.05);
      expect(fit.atLimit).toBe(!!second);
    }
  });

  test('brightness against transit time', async () => {
    const { a, b, distance, distanceByBinCount, permutation, controls } = brightnessTransit;
    const [low, high] = (await Promise.all([a, b].map(columnsOf))).map((columns) =>
      columns.measurements.map((measurement, i) => ({
        x: Math.log(columns.txy1[i]),
        y: columns['cpm (kHz)'][i],
        measurement,
      })),
    );
    const compare = (first, second, bins = 40) =>
      compareConditions(first, second, { x: [0, Math.log(250)], y: [0, 50], bins });
    const byRows = (...sides) => compare(...sides.map((rows) => rows.map((row) => ({ ...row, measurement: '' }))));
    for (const [bins, reference] of Object.entries({ ...distanceByBinCount, 40: distance }))
      expect(relativeError(compare(low, high, Number(bins)).distance, reference)).toBeLessThan(1e-6);
    expect(compare(low, high).p).toBeCloseTo(permutation.wholeMeasurementsExact.p, 8);
    expect(compare(low.slice(0, 255), low.slice(255)).p).toBeCloseTo(controls[1].wholeMeasurementsExact.p, 7);
    for (const [found, { nullMean, p }] of [
      [byRows(low, high), permutation.rowsFullSize],
      [byRows(...[0, 1].map((parity) => low.filter((_, i) => i % 2 === parity))), controls[0].rowsFullSize],
    ]) {
      expect([relativeError(found.nullMean, nullMean) < 0.05, Math.abs(found.p - p) < 0.02]).toEqual([true, true]);
    }
  });
});
