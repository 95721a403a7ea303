import { describe, expect, test } from 'vitest';
import { fcs, fitOne, noisyCurve, relativeError } from '../../../fit/curves.fixtures';
import { catalogue } from '../../../fit/model/catalogue';
import { evaluateModel } from '../../../fit/model/evaluate-model';
import { defaultValues } from '../../../fit/model/model';
import { modelFromFile, resolveModel } from '../../../fit/model/resolve-model';
import { corpusBytes, corpusJson, hasCorpus } from '../../../formats/corpus.fixtures';
import { evaluateScalar } from '../../../formula/compile';
import { writePamModel } from '../model-files/write-pam-model';

const X = [2e-9, 1.3e-6, 2.1e-5, 3.7e-4, 4.3e-3];
const at = (spec, values, x = X) => [
  ...evaluateModel(
    spec,
    x,
    resolveModel(spec).parameters.map(({ name, value }) => values[name] ?? value),
  ),
];
const near = (values, tolerance = 1e-12) =>
  values.map((value) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance * Math.abs(value)));
const fromText = (text) => modelFromFile('m.txt', new TextEncoder().encode(text));

describe('the builder writes the textbook formulas', () => {
  const d2 = (x, tauD) => 1 / (1 + x / tauD);
  const d3 = (x, tauD) => fcs(x, { N: 1, tauD });
  const dark = { T1: 0.1, tauT1: 2e-6, T2: 0.3, tauT2: 5e-5 };
  const one = { N: 2, tauD: 1e-4 };
  test.each([
    [
      { species: ['3d', '2d'], brightnessRatios: true },
      { N: 2, tauD1: 1e-4, tauD2: 1e-2, F1: 0.7, Q2: 3 },
      (x) => (0.7 * d3(x, 1e-4) + 0.3 * 9 * d2(x, 1e-2)) / (2 * 1.6 ** 2),
    ],
    [
      { species: ['2d', '2d', '2d'] },
      { N: 2, tauD1: 1e-5, tauD2: 1e-4, tauD3: 1e-3, F1: 0.2, F2: 0.3 },
      (x) => (0.2 * d2(x, 1e-5) + 0.3 * d2(x, 1e-4) + 0.5 * d2(x, 1e-3)) / 2,
    ],
    [{ anomalous: 'shared' }, { ...one, alpha: 0.7 }, (x) => d3((x / 1e-4) ** 0.7, 1) / 2],
    [
      { species: ['2d', '2d'], anomalous: 'each' },
      { N: 1, tauD1: 1e-4, tauD2: 1e-3, alpha1: 0.7, alpha2: 1.2 },
      (x) => (d2((x / 1e-4) ** 0.7, 1) + d2((x / 1e-3) ** 1.2, 1)) / 2,
    ],
    [
      { darkStates: 2 },
      { ...one, ...dark },
      (x) => ((1 + Math.exp(-x / 2e-6) / 9) * (1 + (3 * Math.exp(-x / 5e-5)) / 7) * d3(x, 1e-4)) / 2,
    ],
    [
      { darkStates: 2, darkStatesAre: 'exclusive' },
      { ...one, ...dark },
      (x) => ((1 + Math.exp(-x / 2e-6) / 6 + Math.exp(-x / 5e-5) / 2) * d3(x, 1e-4)) / 2,
    ],
    [
      { antibunching: true, offset: false },
      { ...one, A_ab: 0.8, tau_ab: 4e-9 },
      (x) => ((1 - 0.8 * Math.exp(-x / 4e-9)) * d3(x, 1e-4)) / 2,
    ],
    [
      { flow: true, diffusion: 'D' },
      { N: 2, D: 1e-10, w0: 2e-7, v: 1e-4 },
      (x) => (d3(x, 1e-4) * Math.exp(-((1e-4 * x) ** 2) / (4e-14 + 4e-10 * x))) / 2,
    ],
    [
      { flow: true, diffusion: 'D', photons: 2 },
      { N: 2, D: 1e-10, w0: 2e-7, v: 1e-4 },
      (x) => (d3(x, 5e-5) * Math.exp((-2 * (1e-4 * x) ** 2) / (4e-14 + 8e-10 * x))) / 2,
    ],
    [{ shapeFactor: '1/sqrt(8)' }, one, (x) => d3(x, 1e-4) / 2 / Math.sqrt(8)],
    [{ amplitude: 'G0', shapeFactor: '1/sqrt(8)' }, { G0: 0.3, tauD: 1e-4 }, (x) => 0.3 * d3(x, 1e-4)],
  ])('%j', (builder, values, truth) => expect(at({ builder }, values)).toEqual(near(X.map(truth))));

  test('three shares come out in order and sum to 1', () => {
    const truth = (x) => (0.5 * d2(x, 1e-2) + 0.2 * d2(x, 1e-5) + 0.3 * d2(x, 3e-4)) / 4;
    const { parameters, derived } = fitOne(noisyCurve(truth, { noise: 0 }), {
      model: { builder: { species: ['2d', '2d', '2d'] } },
    });
    expect([parameters.F1.value, parameters.F2.value, derived.F3.value]).toEqual(near([0.2, 0.3, 0.5], 1e-6));
  });
});

test('the special models reduce to plain diffusion, and move as their geometry says', () => {
  const plain = near(X.map((x) => fcs(x, { N: 2, tauD: 1e-4 })));
  const focus = { N: 2, D: 1e-10, w0: 2e-7 };
  expect(at('fcs-two-focus', { ...focus, delta: 0 })).toEqual(plain);
  expect(at('fcs-bleaching', { N: 2, tauD: 1e-4, T: 0, B: 0 })).toEqual(plain);
  // After half an orbit the focus is a diameter away, as a second focus would be.
  expect(at('fcs-scanning-circle', { ...focus, R: 1e-7, f: 500 }, [1e-3])).toEqual(
    near(at('fcs-two-focus', { ...focus, delta: 2e-7 }, [1e-3])),
  );
  expect(at('fcs-two-focus', { ...focus, delta: 2e-7 }, [0])).toEqual(near([0.5 / Math.E]));
  expect(at('fcs-scanning-membrane', { N: 2, tauD: 1e-4, kappa: 1 })).toEqual(near(X.map((x) => 0.5 / (1 + x / 1e-4))));
  expect(at('fcs-nanosecond', { N: 2, A_ab: 0.9, A_cd: 0.5, T: 0.2 }, [0])).toEqual(near([0.5 * 0.1 * 1.5 * 1.25]));
});

describe.each(catalogue().filter(({ id }) => resolveModel(id).kind === 'correlation'))('$id', ({ id }) => {
  const model = resolveModel(id);

  test('explains every symbol, and cites a source', () => {
    expect(model.parameters.filter(({ description }) => !description)).toEqual([]);
    expect(model.reference).toMatch(/\(\d{4}\)/);
  });

  test("comes back from PAM's syntax, and from its own text", () => {
    const expected = near([...evaluateModel(id, X)], 1e-9);
    const saved = fromText(writePamModel(model));
    expect([...evaluateModel(saved, X)]).toEqual(expected);
    const values = Object.fromEntries(model.parameters.map(({ name, value }) => [name, value]));
    expect(at({ formula: resolveModel(saved).text }, values)).toEqual(expected);
  });

  test('is fitted to its own curve with no start values', () => {
    const x = Float64Array.from({ length: 200 }, (_, i) => 1e-9 * 10 ** (i / 20));
    const values = model.parameters.map(({ value, fixed }, j) => (fixed ? value : value * [0.6, 1.1, 0.8][j % 3]));
    const top = Math.max(...evaluateModel(id, x, values));
    const curve = noisyCurve((lag) => evaluateModel(id, [lag], values)[0], { x, noise: 1e-3 * top });
    expect(fitOne(curve, { model: id }).reducedChiSquare).toBeLessThan(1.25);
  });
});

describe('model files', () => {
  const pam = (formula, parameter = 'Param(1): a = 2; LB = 0; UB = Inf;') =>
    `-MODEL DESCRIPTION-\n-PARAMETER DEFINITION-\n${parameter}\n-BRIGHTNESS DEFINITION-\nB=1;\n-FIT FUNCTION-\nOUT=${formula};`;

  test('each program keeps its own precedence and time unit', () => {
    expect(at(fromText(pam('P(1)^3^2*x-2^-1')), {}, [1])).toEqual([63.5]);
    expect(at(fromText('a [ms] = 2\nG = a**3**2*tau - 2**-1'), {}, [1e-3])).toEqual([511.5]);
    expect(at(fromText(pam('besselj(0,0*x)+besseli(0,0*x,1)+1./P(1)')), {}, [1])).toEqual([2.5]);
  });

  test("PAM's HTML becomes plain names, units and flags", () => {
    const { parameters } = resolveModel(
      fromText(pam('P(1)*x', 'Param(7): &tau;<sub><img/>D</sub>[&mu;m<sup>2</sup>] = 2;\tLB = -Inf; UB = 5;f')),
    );
    expect(parameters).toMatchObject([{ name: 'τ_img_D', unit: 'µm²', value: 2, min: -Infinity, max: 5, fixed: true }]);
  });

  test('names that start alike, or are N, are no trouble', () => {
    expect(at(fromText('N = 2\ngX = N*tau\ngXY = gX + 1\nG = gXY*gX'), {}, [1e-3])).toEqual([6]);
  });

  test.each([
    [pam('P(2)*x'), 'm.txt, line 7: The formula uses P(2), but the file declares 1 parameters.'],
    [pam('system(x)'), 'There is no function "system"'],
    [pam('x', 'Param(1): a = two; LB = 0; UB = 1;'), 'm.txt, line 3: The value is "two"'],
    ['a = 1\nG = b*tau', 'm.txt, line 2: "b" is not defined'],
    ['a = 1\nG = wofz(I*tau)', 'complex numbers'],
  ])('a fault is named (%#)', (text, message) => expect(() => fromText(text)).toThrow(message));

  test.skipIf(!hasCorpus).each(corpusJson('models/expected.json'))(
    '$file',
    ({ file, xSeconds, y, alt, values, flags, brightness, title }) => {
      const spec = modelFromFile(file, corpusBytes(`models/${file}`));
      const model = resolveModel(spec);
      expect([...evaluateModel(spec, xSeconds)]).toEqual(near(y, 1e-9));
      expect([...evaluateModel(spec, xSeconds, alt.values)]).toEqual(near(alt.y, 1e-9));
      expect([...defaultValues(model)]).toEqual(values);
      if (title) expect(model.name).toBe(title);
      if (flags) expect(model.parameters.map(({ fixed, global }) => (fixed ? 'f' : global ? 'g' : ''))).toEqual(flags);
      if (brightness)
        expect(
          relativeError(
            model.brightnessFactor ? evaluateScalar(model.brightnessFactor, defaultValues(model)) : 1,
            brightness,
          ),
        ).toBeLessThan(1e-9);
    },
  );
});
