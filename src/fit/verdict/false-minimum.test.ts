import { describe, expect, test } from 'vitest';
import { corpusJson, hasCorpus } from '../../formats/corpus.fixtures';
import { runCorpusJob } from '../../workflow/analyse/corpus-jobs.fixtures';
import { fcs, fitOne, noisyCurve } from '../curves.fixtures';
import { runJob } from '../run-job';

const noteOf = ({ verdict }) => verdict.find(({ id }) => id === 'false-minimum');
const valued = (values) => Object.fromEntries(Object.entries(values).map(([name, value]) => [name, { value }]));
const triplet = (values) => ({ model: 'fcs-3d-triplet', parameters: valued({ offset: 0, ...values }) });
const LOW = triplet({ N: 4, tauD: 2e-4, T: 0.2, tauT: 1e-9 });
const NEAR = triplet({ N: 4, tauD: 2e-4, T: 0.15, tauT: 4e-6 });

test.each(['sigma', 'none'])('a false minimum with weights "%s" is said first, and its remedy leaves it', (weights) => {
  const curve = noisyCurve({ T: 0.2 });
  const stuck = fitOne(curve, { ...LOW, weights });
  expect(stuck.verdict[0]).toMatchObject({ id: 'false-minimum', text: expect.stringMatching(/not the best minimum/) });
  const searched = fitOne(curve, { ...LOW, weights }, noteOf(stuck).remedy.options);
  expect(searched.parameters.tauT.value / 3e-6).toBeCloseTo(1, 0);
  expect(searched.chiSquare).toBeLessThan(stuck.chiSquare / 10);
  expect(noteOf(searched)).toBeUndefined();
});

test('linked curves in a false minimum each say so', () => {
  const parameters = { ...LOW.parameters, tauT: { value: 1e-9, global: true } };
  const curves = [1, 2].map((seed) => ({ ...LOW, parameters, curve: noisyCurve({ T: 0.2 }, { seed }) }));
  expect(runJob({ curves }).curves.map((result) => noteOf(result)?.severity)).toEqual(['doubt', 'doubt']);
});

test('a typed formula that misses widely from given values may be in a false minimum', () => {
  const x = Float64Array.from({ length: 100 }, (_, i) => i / 10);
  const curve = noisyCurve((at) => Math.sin(5 * at), { x, kind: 'xy', noise: 0.01 });
  const from = (w) => fitOne(curve, { model: { formula: 'a*sin(w*x)' }, parameters: valued({ a: 1, w }) });
  expect(noteOf(from(3)).remedy.options).toEqual({ search: 'global' });
  expect(noteOf(from(4.9))).toBeUndefined();
});

test('a local fit that finds the best minimum has no such note, whatever else is wrong with it', () => {
  const withSlowPart = (lag) => fcs(lag, { T: 0.2 }) + fcs(lag, { N: 50, tauD: 0.05 });
  const results = [
    ...Array.from({ length: 200 }, (_, seed) => fitOne(noisyCurve({ T: 0.2 }, { seed, noise: 3e-3 }), NEAR)),
    fitOne(noisyCurve({}, { noise: 0 }), NEAR),
    fitOne(noisyCurve(withSlowPart), NEAR),
  ];
  expect(results.at(-1).notes.join()).toMatch(/structure/);
  expect(results.filter(noteOf)).toEqual([]);
});

describe.skipIf(!hasCorpus)('the corpus', () => {
  test('job-low-start suggests the search that reaches the minimum', async () => {
    const run = async (name) =>
      (await runCorpusJob('faults/job-low-start', corpusJson(`faults/job-low-start/${name}.json`))).curves[0];
    expect(noteOf(await run('job')).text).toMatch(/"search": "global"/);
    const searched = await run('global');
    expect(searched.chiSquare).toBeCloseTo(138.7, 1);
    expect(searched.notes).toEqual([]);
  });
});
