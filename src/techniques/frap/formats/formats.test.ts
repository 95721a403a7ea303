import { describe, expect, test } from 'vitest';
import { text } from '../../../formats/bytes.fixtures';
import { expectSurvivesDamage } from '../../../formats/damage.fixtures';
import { readFile } from '../../../formats/read-file';

/** The spot as a share of its start, in a cell that fades by 1% a frame, over a background of 10. */
const SPOT = Array.from({ length: 20 }, (_, i) => (i < 4 ? 1 : 0.9 - 0.7 * 0.8 ** (i - 4)));
const rows = (row) => SPOT.map((spot, i) => row(i, 10 + 200 * spot * 0.99 ** i, 10 + 100 * 0.99 ** i, 10)).join('\n');

describe.each([
  ['easyFRAP', `Channel 1\nAxis [ms],ROI1 [],ROI2 [],ROI3 []\n${rows((i, ...means) => [500 * i, ...means])}\n`, 0.5],
  [
    'easyFRAP, rearranged',
    `roi3 [],note,roi1 [],roi2 [],axis [s]\n${rows((i, spot, cell, dark) => [dark, 'ok', spot, cell, i / 2])}\n`,
    0.5,
  ],
  ['ImageJ', `Results\n ,Area1,Mean1,Mean2,Mean3\n${rows((i, spot, cell, dark) => [i + 1, 7, cell, dark, spot])}\n`, 1],
  ['a titled table', `time (s),spot,reference,background\n${rows((i, ...means) => [i / 2, ...means])}\n`, 0.5],
])('%s', (_, content, step) => {
  test('gives the recovery without the fading, in time from the bleach', async () => {
    const { curves } = await readFile('a', text(content));
    expect(curves).toHaveLength(1);
    const [{ kind, x, y }] = curves;
    expect([kind, ...x]).toEqual(['frap', ...SPOT.map((_, i) => (i - 4) * step)]);
    SPOT.forEach((spot, i) => expect(y[i]).toBeCloseTo(spot, 10));
  });
  test('survives damage', () =>
    expectSurvivesDamage(
      text(content),
      readFile,
      ({ curves }) => expect(curves[0].x.length).toBe(curves[0].y.length),
      60,
    ));
});
