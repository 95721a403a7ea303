import { expect, test } from 'vitest';
import { createCurve } from '../../../data/curve';
import { emptySession } from '../../../document/session';
import { readFile } from '../../../formats/read-file';
import { curveCsvParts } from '../../../workflow/export/curve-files';
import { adoptFiles } from '../../../workflow/open/adopt';
import { PULSE, SLOW } from './samples.fixtures';

const decay = (name, y, facts) =>
  createCurve({ name, kind: 'decay', x: Float64Array.from(y, (_, i) => i * 5e-11), y: Float64Array.from(y), ...facts });

test('exported decays keep their facts, and a response stays with the decays of its own file', async () => {
  const files = [
    ['a', [decay('dye', SLOW, { period: 1.25e-8, start: 3e-9 }), decay('irf', PULSE, { isResponse: true })]],
    ['b', [decay('other', SLOW)]],
  ];
  const opened = files.map(([file, curves]) => ({
    type: 'curves',
    reading: { file, curves, format: '', warnings: [] },
    origin: { file, format: '', checksum: file },
  }));
  const { session } = adoptFiles(emptySession(), opened);
  const exported = new TextEncoder().encode([...curveCsvParts(session.entries, session)].join(''));
  const { curves } = await readFile('curves.csv', exported);
  expect(curves.map(({ period, start, isResponse, run }) => [period, start, isResponse, run])).toEqual([
    [1.25e-8, 3e-9, undefined, 'a'],
    [undefined, undefined, true, 'a'],
    [undefined, undefined, undefined, 'b'],
  ]);
});
