import { noisyCurve } from '../fit/curves.fixtures';
import { runJob } from '../fit/run-job';
import { addCurves, applyResults } from './curve-edits';
import { requestOf } from './requests';
import { emptySession } from './session';
import { sessionFileParts } from './session-file';

export const originOf = (file) => ({ file, format: 'Table', checksum: '00' });

export function sessionOf(
  curves = [1, 2, 3].map((seed) => noisyCurve({ N: 2 * seed, T: 0.2 }, { seed })),
  file = 'a.csv',
) {
  return addCurves(
    emptySession(),
    curves.map((curve) => ({ curve, origin: originOf(file) })),
  );
}

export function fitted(session) {
  const included = session.entries.filter((entry) => entry.included);
  const { curves } = runJob({ ...session.options, curves: included.map((entry) => requestOf(entry, session)) });
  return applyResults(session, new Map(included.map(({ id }, i) => [id, curves[i]])));
}

export const savedBytes = (session) => new TextEncoder().encode([...sessionFileParts(session)].join(''));
