import { expect, test } from 'vitest';
import { correlationCurve } from './correlation';
import { defaultRange } from './default-range';

test('the default range leaves out dead time, afterpulsing and lags that the run hardly filled', () => {
  const x = Float64Array.from({ length: 101 }, (_, i) => Number((1e-8 * 10 ** (i / 10)).toPrecision(6)));
  const curve = (deadUntil, fields) =>
    correlationCurve({ name: '', x, y: x.map((lag) => (lag < deadUntil ? -1 : 0.1)), ...fields });
  expect(defaultRange(curve(5e-8, { duration: 10 }))).toEqual([1e-6, 1]);
  expect(defaultRange(curve(5e-8, { correlation: 'cross' }))).toEqual([1e-7, 100]);
  expect(defaultRange(curve(1e-5))).toEqual([1e-5, 100]);
});
