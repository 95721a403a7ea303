import { expect, test } from 'vitest';
import { coverageFactor } from './distributions';
import { seededRandom } from './random';
import { scaledBesselI } from './special';
import { mean } from './summary';

test.each([0, 0.3, 2, 24.9, 25.1, 400, -3])('scaled Bessel functions at %d equal their defining integral', (x) => {
  const angles = Array.from({ length: 2000 }, (_, i) => (Math.PI * (i + 0.5)) / 2000);
  for (const order of [0, 1]) {
    const integral = mean(angles.map((angle) => Math.exp(x * Math.cos(angle) - Math.abs(x)) * Math.cos(order * angle)));
    expect(scaledBesselI(order, x)).toBeCloseTo(integral, 13);
  }
});

test.each([
  [1, 12.706],
  [9, 2.262],
  [1e6, 1.96],
])("Student's t for %d degrees of freedom is the tabulated %d", (degrees, t) => {
  expect(coverageFactor(degrees)).toBeCloseTo(t, 3);
});

test('random numbers repeat with their seed and have the right moments', () => {
  const draw = (seed) => Array.from({ length: 40_000 }, seededRandom(seed).normal);
  expect(draw(1)).toEqual(draw(1));
  expect(draw(2)[0]).not.toBe(draw(1)[0]);
  expect(Math.abs(mean(draw(1)))).toBeLessThan(0.02);
  expect(mean(draw(1).map((value) => value ** 2))).toBeCloseTo(1, 1);
});
