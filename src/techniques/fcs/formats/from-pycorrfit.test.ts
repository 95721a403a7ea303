import { LAGS } from '../../../formats/lags.fixtures';
import { describe, expect, test } from 'vitest';
import { inMemory } from '../../../data/photons';
import { relativeError } from '../../../fit/curves.fixtures';
import { evaluateModel } from '../../../fit/model/evaluate-model';
import { resolveModel } from '../../../fit/model/resolve-model';
import { text } from '../../../formats/bytes.fixtures';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { openFile } from '../../../workflow/open/open-file';
import { translateModel } from './from-pycorrfit';
import { pcfs } from './samples.fixtures';

const open = async (bytes) => (await openFile([inMemory('a.pcfs', bytes)]))[0];

describe.skipIf(!hasCorpus)('against PyCorrFit', () => {
  test.each(corpusJson('models/pycorrfit-builtins.json').filter(({ id }) => id !== 6021))(
    'model $id, $name',
    ({ id, parameters, xSeconds, y, alt }) => {
      for (const [values, expected] of [
        [parameters.map(({ value }) => value), y],
        [alt.values, alt.y],
      ]) {
        const ours = translateModel({ modelId: id, values, free: [], bounds: [] });
        const inOrder = resolveModel(ours.model).parameters.map(({ name }) => ours.parameters[name].value);
        evaluateModel(ours.model, xSeconds, inOrder).forEach((value, i) =>
          expect(relativeError(value, expected[i])).toBeLessThan(1e-6),
        );
      }
    },
  );

  test('a real session opens with its stored values', async () => {
    const {
      file,
      pages: [{ values, free }],
    } = corpusJson('curves/expected.json').find(({ pages }) => pages);
    const {
      setups: [setup],
      reading,
    } = await open(corpusBytes(`curves/${file}`));
    expect(setup).toMatchObject({
      model: 'fcs-3d-triplet',
      weights: 'none',
      range: [reading.curves[0].x[0], reading.curves[0].x[199]],
    });
    ['N', 'T', 'tauT', 'tauD', 'kappa', 'offset'].forEach((name, j) => {
      expect(setup.parameters[name]).toEqual({
        value: expect.closeTo(values[j] * (name.startsWith('tau') ? 1e-3 : 1), 13),
        fixed: !free[j],
      });
    });
  });
});

test('range, bounds, background and external weights are carried over, and the rest is listed', async () => {
  const page =
    '6001, [4, 0.4, 0], [true, true, false], [2, 5], [3, 3, 5, SLSQP], [1, null], false, 0, [[0, 0], [0.1, .inf], [0, 0]]';
  const more = {
    'backgrounds.csv': text('9\tother\n1.5\tbuffer\n'),
    'externalweights.txt': text('3\tmine\n'),
    'externalweights_data3_mine.csv': text('0.1\n0.2\n0.3\n'),
  };
  const {
    setups: [setup],
    reading,
  } = await open(pcfs(page, more));
  expect(setup).toMatchObject({
    range: [LAGS[2], LAGS[4]],
    weights: 'sigma',
    background: { 1: 1500 },
    parameters: { tauD: { value: 4e-4, min: 1e-4, max: Infinity } },
  });
  expect([...reading.curves[0].sigma.slice(1, 6)]).toEqual([0, 0.1, 0.2, 0.3, 0]);
  expect(reading.warnings).toEqual(
    [/comment "A free comment\."/, /algorithm "SLSQP"/, /normalisation/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test("a user's model comes along, and 6021 is said to stay behind", async () => {
  const own = await open(
    pcfs('7001, [3, 0.5], [false, true], [0, 0]', {
      'model_7001.txt': text('# Mine\nn = 1\nt [ms] = 1\nG = 1/n/(1+tau/t)'),
    }),
  );
  expect(own.setups[0].parameters).toEqual({ n: { value: 3, fixed: true }, t: { value: 0.5, fixed: false } });
  expect((await open(pcfs('6021, [1], [true], [0, 0]'))).reading.warnings.join()).toMatch(
    /Not carried over for "dye": model 6021/,
  );
});

test('an old file with λ and NA gets σ from them', () => {
  const { parameters } = translateModel({ modelId: 6000, values: [1, 5, 1.05, 7, 2], free: [], bounds: [] });
  expect([parameters.sigma.value, parameters.a.value]).toEqual([1e-7, 7e-7]);
});
