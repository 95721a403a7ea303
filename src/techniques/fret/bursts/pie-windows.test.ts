import { expect, test } from 'vitest';
import { isInWindow } from '../../../formats/photons/survey';
import { pieWindows } from './pie-windows';

const pulses = (...starts) =>
  Float64Array.from({ length: 1000 }, (_, i) =>
    starts.reduce((sum, at) => sum + 500 * Math.exp(-((i - at + 1000) % 1000) / 60), 2),
  );

test.each([
  [100, 600],
  [700, 200],
  [5, 505],
])('pulses at %i and %i each get their own window', (donor, acceptor) => {
  const windows = pieWindows(pulses(donor), pulses(donor, acceptor));
  const holds = (window) => [donor, donor + 200, acceptor, acceptor + 200].map((bin) => isInWindow(bin, window));
  expect(windows.map(holds)).toEqual([
    [true, true, false, false],
    [false, false, true, true],
  ]);
});

test('one laser gives no windows, also where two of its pulses are in view', () => {
  expect(pieWindows(pulses(100), pulses(100))).toBeUndefined();
  expect(pieWindows(pulses(100, 600), pulses(100, 600))).toBeUndefined();
});
