import { expect, test } from 'vitest';
import { withWiderBins } from '../../data/rebin';
import { fitLinked } from '../../fit/fit-linked';
import { seededRandom } from '../../numerics/random';
import { mean } from '../../numerics/summary';
import { efficiencyHistogram } from './histogram';

const random = seededRandom(1);
const draw = (count, one) => Array.from({ length: count }, one);
const peak = (count, centre, sigma) => draw(count, () => centre + sigma * random.normal());
const histogramOf = (...parts) => efficiencyHistogram('E', Float64Array.from(parts.flat()));
const fit = (curve, model) => fitLinked([{ curve, model }], {})[0];
const holds = ({ value, stderr }, truth) => expect(Math.abs(value - truth)).toBeLessThan(3 * stderr);

test.each([1, 5])('one Gaussian is the mean and deviation of the events, in bins of %i hundredths', (size) => {
  const events = peak(3000, 0.4, 0.05);
  const { parameters, weights } = fit(withWiderBins(histogramOf(events), size), 'fret-1gauss');
  expect(weights).toBe('poisson');
  expect(parameters.A1.value).toBeCloseTo(3000, 0);
  expect(parameters.E1.value).toBeCloseTo(mean(events), 3);
  expect(parameters.sigma1.value).toBeCloseTo(Math.sqrt(mean(events.map((e) => (e - mean(events)) ** 2))), 3);
  expect(parameters.E1.stderr / (0.05 / Math.sqrt(3000))).toBeCloseTo(1, 0);
});

test('four peaks are found without start values', () => {
  const centres = [0.02, 0.3, 0.55, 0.9];
  const { parameters } = fit(
    histogramOf(...centres.map((centre, k) => peak([3000, 300, 900, 500][k], centre, 0.05))),
    'fret-4gauss',
  );
  centres.forEach((centre, k) => holds(parameters[`E${k + 1}`], centre));
});

test('a bridge holds the events between two peaks', () => {
  const between = draw(1000, () => 0.2 + 0.6 * random.uniform() + 0.05 * random.normal());
  const { parameters } = fit(histogramOf(peak(2000, 0.2, 0.05), peak(1500, 0.8, 0.05), between), 'fret-2gauss-bridge');
  holds(parameters.bridge, 1000);
  holds(parameters.E2, 0.8);
});

test('the kth of n uniform numbers is a beta peak with exponents k and n + 1 − k', () => {
  const kth = (k) => () => draw(19, random.uniform).sort()[k - 1];
  const { parameters } = fit(histogramOf(draw(2000, kth(3)), draw(1000, kth(15))), 'fret-2beta');
  Object.entries({ E1: 0.15, E2: 0.75, nu1: 20, nu2: 20, A1: 2000 }).forEach(([name, truth]) =>
    holds(parameters[name], truth),
  );
});

test('a titration shares its peaks, and gives each point its own shares', () => {
  const parameters = Object.fromEntries(['E1', 'E2', 'sigma1', 'sigma2'].map((name) => [name, { global: true }]));
  const shares = [0.05, 0.5, 0.95];
  const curves = shares.map((share) =>
    histogramOf(peak(1000 * (1 - share), 0.4, 0.08), peak(1000 * share, 0.62, 0.07)),
  );
  fitLinked(
    curves.map((curve) => ({ curve, model: 'fret-2gauss', parameters })),
    {},
  ).forEach((result, k) => {
    holds(result.derived.share2, shares[k]);
    holds(result.parameters.E2, 0.62);
  });
});
