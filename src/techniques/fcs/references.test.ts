import { describe, expect, test } from 'vitest';
import { candidateRequests } from '../../document/candidates';
import { compareModels } from '../../fit/compare-models';
import { relativeError } from '../../fit/curves.fixtures';
import { corpusJson, hasCorpus } from '../../formats/corpus.fixtures';
import { mean } from '../../numerics/summary';
import { loadCorpusJob, runCorpusJob } from '../../workflow/analyse/corpus-jobs.fixtures';

async function nistMisses(options, field, tolerance) {
  const misses = [];
  for (const { name, job, parameters } of corpusJson('fits/nist/cases.json')) {
    const [fitted] = (await runCorpusJob('fits/nist', { ...job, ...options })).curves;
    const agrees = ([key, certified]) => relativeError(fitted.parameters[key][field], certified[field]) < tolerance;
    if (!Object.entries(parameters).every(agrees)) misses.push(name);
  }
  return misses;
}

describe.skipIf(!hasCorpus)('reference fits', () => {
  test("one descent solves 51 of NIST's 52 problems to 6 digits, and their errors to 3", async () => {
    expect(await nistMisses({}, 'value', 1e-6)).toEqual(['MGH10 start 1']);
    expect(await nistMisses({}, 'stderr', 1e-3)).toEqual(['MGH10 start 1']);
  });

  test("the global search solves all of NIST's problems", async () => {
    expect(await nistMisses({ search: 'global' }, 'value', 1e-6)).toEqual([]);
  });

  test.each(corpusJson('fits/measured/cases.json'))(
    'with no start values, $name reaches the best known χ²',
    async ({ job, chiSquare }) => {
      expect((await runCorpusJob('fits/measured', job)).chiSquare).toBeLessThan(1.001 * chiSquare);
    },
  );

  const repeats = (more) => ({
    model: 'fcs-3d',
    curves: Array.from({ length: 100 }, (_, i) => ({
      file: `${String(i).padStart(3, '0')}.csv`,
      duration: 1.31,
      countRates: [i % 2 ? 6e4 : 4e5],
      ...more,
    })),
  });

  test.each([
    ['jackknife over 10 runs', { average: true }],
    ['sandwich estimate from count rate and duration', {}],
  ])('the %s holds the true τD in 90 to 99%, and is not too wide', async (method, more) => {
    const { curves } = await runCorpusJob('fits/repeats', repeats(more));
    const estimates = curves.map(({ parameters }) => parameters.tauD);
    const held = mean(estimates.map(({ interval: [low, high] }) => Number(low < 4e-4 && high > 4e-4)));
    const scatter = Math.sqrt(mean(estimates.map(({ value }) => (value - 4e-4) ** 2)));
    expect([curves[0].intervalMethod, held >= 0.9, held <= 0.99]).toEqual([method, true, true]);
    expect(mean(estimates.map(({ interval: [low, high] }) => high - low))).toBeLessThan(1.5 * 2 * 1.96 * scatter);
    expect(mean(curves.map(({ notes }) => Number(notes.length > 0)))).toBeLessThan(0.05);
  });

  test.each([{ average: true }, { index: 0 }])('one component is recommended for one species (%j)', async (more) => {
    const { entries } = await loadCorpusJob('fits/repeats', repeats(more));
    const winners = entries.map(
      (entry) => compareModels(candidateRequests(entry, ['fcs-3d-3d', 'fcs-3d'])).candidates[0].model,
    );
    expect(winners.filter((model) => model === 'fcs-3d').length).toBeGreaterThanOrEqual(90);
  });

  test.each(corpusJson('fits/measured/global.json'))('global fit of $name', async ({ job, chiSquare, curves }) => {
    const result = await runCorpusJob('fits/measured', job);
    expect(relativeError(result.chiSquare, chiSquare)).toBeLessThan(1e-8);
    curves.forEach((expected, i) => {
      for (const [name, { value, stderr }] of Object.entries(expected)) {
        expect(relativeError(result.curves[i].parameters[name].value, value)).toBeLessThan(1e-4);
        expect(relativeError(result.curves[i].parameters[name].stderr, stderr)).toBeLessThan(1e-4);
      }
    });
  });
});
