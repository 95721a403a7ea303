import { noisyCurve } from '../fit/curves.fixtures';
import { fitSession } from '../workflow/analyse/fit-session';
import { addCurves } from './curve-edits';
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

export const fitted = (session) => fitSession(session).session;

export const savedBytes = (session) => new TextEncoder().encode([...sessionFileParts(session)].join(''));
