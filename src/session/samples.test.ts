import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSessionFile } from './session-file';
import { fitted } from './sessions.fixtures';

test('a stored session of every technique opens whole, and fits to its stored values again', () => {
  const stored = readSessionFile(
    'sample',
    readFileSync(new URL('./samples/version-1-techniques.tauscope', import.meta.url)),
  );
  const { entries, recordings, phasor } = stored;
  expect(entries.map(({ curve }) => curve.kind)).toEqual([
    'decay',
    'decay',
    'frap',
    'histogram',
    'correlation',
    'correlation',
  ]);
  expect(entries[0].setup.response.counts).toEqual(entries[1].curve.y);
  expect(phasor).toEqual({ frequency: 8e7 });
  expect(recordings).toMatchObject([
    { raw: { type: 'photons', settings: { cuts: [[0.05, 0.06]] } }, bursts: { search: { donors: [0] } } },
    { raw: { type: 'scan', settings: { lineTime: 1e-3 } } },
  ]);
  const again = fitted({ ...stored, entries: entries.map((entry) => ({ ...entry, result: null })) }).entries;
  for (const i of [0, 2, 3]) expect(again[i].result.chiSquare / entries[i].result.chiSquare).toBeCloseTo(1, 4);
});
