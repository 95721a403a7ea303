import { describe, expect, test } from 'vitest';
import { relativeError } from '../fit/curves.fixtures';
import { corpusJson, hasCorpus } from '../formats/corpus.fixtures';
import { runCorpusJob } from './corpus-jobs.fixtures';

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
