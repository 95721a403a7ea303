import { expect, test } from 'vitest';
import * as z from 'zod';
import { createCurve } from '../data/curve';
import { inMemory } from '../data/photons';
import { emptySession } from '../document/session';
import { readSessionFile } from '../document/session-file';
import { savedBytes } from '../document/sessions.fixtures';
import { patchSetups } from '../document/setup-edits';
import { doubt } from '../fit/verdict/note';
import { fitSession } from './analyse/fit-session';
import { jobLoader } from './analyse/from-files';
import { curveCsvParts } from './export/curve-files';
import { methodsText } from './export/methods-text';
import { resultTable } from './export/result-table';
import { adoptFiles } from './open/adopt';
import { openFile } from './open/open-file';
import { openAll } from './open/open-files';
import { installTechniques } from './technique';

/** Stern-Volmer quenching: I₀/I against the concentration of the quencher, in files that start with "QUENCH". */
const quenching = {
  kinds: {
    quenching: {
      ...{ xName: 'Q', xTitle: 'Quencher', xUnit: 'mol/m³' },
      ...{ logX: false, yTitle: 'I₀/I', previewRange: [0, 100] },
      firstSetup: { model: 'stern-volmer' },
      remade: (curve, { innerFilter = 1 }) => ({ ...curve, y: curve.y.map((y) => y / innerFilter) }),
      checks: [(_, { parameters }) => (parameters.K.value > 0.01 ? [doubt('strong', 'The quenching is strong.')] : [])],
    },
  },
  readers: async () => ({
    tables: [],
    formats: [
      {
        name: 'Quench list',
        recognises: ({ head }) => head.startsWith('QUENCH'),
        read({ lines, stem }) {
          const [x, y] = [0, 1].map((j) => Float64Array.from(lines.slice(1), (line) => line.split(':')[j]));
          return { curves: [createCurve({ name: stem, kind: 'quenching', x, y })] };
        },
      },
    ],
  }),
  models: {
    Quenching: {
      'stern-volmer': {
        ...{ name: 'Stern-Volmer', kind: 'quenching', reference: '', text: 'level + K*x', derivations: 'half = 1/K' },
        symbols: { half: { unit: 'mol/m³', description: 'concentration that halves the intensity' } },
      },
    },
  },
  stored: { setup: { innerFilter: z.number().optional() }, session: { quencher: z.string().default('iodide') } },
  jobs: {
    keys: { curve: { innerFilter: z.number().optional() } },
    setups: async (curves, { innerFilter }) => curves.map(() => ({ innerFilter })),
  },
  exports: { methods: { data: (_, { quencher }) => [`The quencher was ${quencher}.`] } },
};

// The residuals +, −, −, + are orthogonal to a straight line, so the least-squares line is 1 + 0.02 x.
const bytes = new TextEncoder().encode('QUENCH\n0:1.01\n10:1.19\n20:1.39\n30:1.61');
const open = async (name, content) => (await openAll([inMemory(name, content)], (group) => openFile(group))).flat();
const dropped = async (name, content) => adoptFiles(emptySession(), await open(name, content)).session;

test('a technique that is handed to the workflow opens its file, fits, saves and exports', async () => {
  installTechniques([quenching]);
  const { session, result } = fitSession(await dropped('salt.q', bytes));
  const [{ parameters, derived, notes, verdict }] = result.curves;
  expect(parameters.K.value).toBeCloseTo(0.02, 8);
  expect(derived.half.value).toBeCloseTo(50, 4);
  expect(notes).toEqual(['The quenching is strong.']);
  expect(verdict).toEqual([{ id: 'strong', severity: 'doubt', text: notes[0] }]);

  const corrected = fitSession(patchSetups(session, { ids: [1] }, { innerFilter: 4 })).session;
  const reopened = await dropped('a.tauscope', savedBytes(corrected));
  expect(reopened).toEqual(corrected);

  const [titles, row] = resultTable(reopened.entries, reopened);
  expect(row[titles.indexOf('half (mol/m³)')]).toBeCloseTo(200, 1);
  expect(methodsText(reopened.entries, reopened)).toContain('The quencher was iodide. The model “Stern-Volmer”');

  const exported = new TextEncoder().encode([...curveCsvParts(session.entries, session)].join(''));
  const [{ curve }] = (await dropped('curves.csv', exported)).entries;
  expect([curve.kind, [...curve.y]]).toEqual(['quenching', [1.01, 1.19, 1.39, 1.61]]);
});

test('its keys are taken in a job', async () => {
  installTechniques([quenching]);
  const load = jobLoader({}, ([file]) => open(file, bytes));
  const { session } = await load({ curves: [{ file: 'salt.q', innerFilter: 2 }], model: 'stern-volmer' });
  expect(fitSession(session).result.curves[0].parameters.K.value).toBeCloseTo(0.01, 8);
});

test('a session from before a technique came gets its template and its defaults', () => {
  installTechniques([]);
  const earlier = savedBytes(emptySession());
  installTechniques([quenching]);
  const { templates, quencher } = readSessionFile('a.tauscope', earlier);
  expect([templates.quenching.model, quencher]).toEqual(['stern-volmer', 'iodide']);
});
