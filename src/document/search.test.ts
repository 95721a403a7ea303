import { expect, test } from 'vitest';
import { noisyCurve } from '../fit/curves.fixtures';
import { conditionFrom } from './population';
import { searchEntries } from './search';
import { fitted, sessionOf } from './sessions.fixtures';

const session = fitted(
  sessionOf([1e-4, 1e-3, 1e-2].map((tauD, i) => noisyCurve({ tauD, T: 0.2 }, { seed: i + 1, noise: i ? 1e-3 : 1e-2 }))),
);

test.each([
  ['tauD > 0.5 ms', [2, 3]],
  ['τD>500u taud<5ms', [2]],
  ['CURVE 3 chi2 < 2', [3]],
  ['snr < 50', [1]],
  ['nrmsd < 0.01', [2, 3]],
])('the search "%s" finds %j', (search, ids) =>
  expect(searchEntries(session, search).map(({ id }) => id)).toEqual(ids),
);

test('a comparison with no meaning says what there is', () => {
  expect(() => searchEntries(session, 'speed > 3')).toThrow(/"speed" is not one of N, tauD/);
});

test('signal to noise is the amplitude over the scatter', () => {
  expect(session.entries[2].result.quality).toEqual({
    signalToNoise: expect.closeTo(240, -2),
    normalisedResidual: expect.closeTo(1 / 235, 3),
  });
});

test.each([
  ['folder', 'plate/treated/cell_03.fcs', 'treated'],
  ['file', 'plate/wild type (12).fcs', 'wild type'],
  ['file', 'KO2_007.ASC', 'KO2'],
])('the condition from the %s of %s is %s', (source, path, condition) =>
  expect(conditionFrom(source, path)).toBe(condition),
);
