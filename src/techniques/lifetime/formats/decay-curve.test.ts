import { expect, test } from 'vitest';
import { Source } from '../../../formats/source';
import { timedDecay } from './decay-curve';

const STEP = 0.00733;
const axis = (digits, from = 0) => Array.from({ length: 2000 }, (_, i) => Number((from + i * STEP).toFixed(digits)));

function read(times, counts = times.map((_, i) => i), facts = {}) {
  const source = new Source('a.txt', new Uint8Array());
  return { ...timedDecay(source, 'a', Float64Array.from(times), Float64Array.from(counts), 1e-9, facts), source };
}

function expectChannels({ x, y, source }) {
  expect([...y]).toEqual([...axis(4).keys()]);
  expect(x[1] / (STEP * 1e-9)).toBeCloseTo(1, 2);
  expect(x[1500] / x[1]).toBeCloseTo(1500, 6);
  expect(source.warnings).toEqual([]);
}

test.each([4, 3, 2])('times with %i decimals are even channels', (digits) => expectChannels(read(axis(digits))));

test('a misprinted time moves no row', () => expectChannels(read(axis(4).with(1363, 10.0075))));

test.each([20, 1000, 1990])('a repeat of row %i is dropped', (row) => {
  const repeat = (values) => values.toSpliced(row, 0, values[row]);
  expectChannels(read(repeat(axis(4)), repeat([...axis(4).keys()])));
});

test('rows from last to first are turned round', () =>
  expectChannels(read(axis(4).reverse(), [...axis(4).keys()].reverse())));

test.each([20, 1000])('the lack of row %i is not evened out', (row) => {
  const { x, source } = read(axis(5).toSpliced(row, 1));
  expect((x[row] - x[row - 1]) / (STEP * 1e-9)).toBeCloseTo(2, 1);
  expect(source.warnings).toEqual([expect.stringMatching('Rows may be missing')]);
});

test('the first time and the facts are kept, and counts may be negative', () => {
  const { x, y, start, period } = read(axis(4, -2), axis(4, -0.5), { period: 25e-9 });
  expect([x[0], y[0], start, period]).toEqual([0, -0.5, -2e-9, 25e-9]);
  expect(read(axis(4))).not.toHaveProperty('start');
});

test('gates keep their times', () => {
  expect([...read([1, 2, 3, 4, 5.5]).x]).toEqual([0, 1, 2, 3, 4.5].map((ns) => ns * 1e-9));
});

test('two decays under one another are refused', () => {
  expect(() => read([...axis(4), ...axis(4)])).toThrow('different counts at one time');
});
