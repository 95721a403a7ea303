import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { compile, Kernel } from './compile';
import { parseFormula } from './formula';
import { FUNCTION_NAMES } from './function-names';
import { FUNCTIONS } from './functions';
import { typeset } from './typeset';

const valueOf = (text, x = 0, ...values) =>
  compile(parseFormula(text).expression).values(Float64Array.from(values), Float64Array.of(x))[0];

describe('parsing', () => {
  test.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2^-1', 0.5],
    ['2**3', 8],
    ['8/4/2', 1],
    ['1 - 2 - 3', -4],
    ['2*-3', -6],
    ['.5e1 + 1.', 6],
    ['cos(pi)', -1],
    ['4^-1.5', 0.125],
    ['a = 3; b = a^2 # nine\nb + x', 9],
    ['(1 +\n 2)\n * 4', 12],
  ])('%s is %d', (text, value) => expect(valueOf(text)).toBeCloseTo(value, 14));

  test('parameters come in order of appearance', () => {
    expect(parseFormula('g = exp(-x/τ); b*g + a').parameters).toEqual(['τ', 'b', 'a']);
  });

  test.each([
    ['a*(1 + x', /never closed/, '('],
    ['2 x', /operator such as \* is missing/, 'x'],
    ['a + expo(x)', /no function "expo"/, 'expo'],
    ['beta(x)', /two arguments/, 'beta'],
    ['a $ x', /no meaning/, '$'],
    ['a*x +', /ends where/, '+'],
    ['y = g*x\ng = 2', /used before/, 'g'],
    ['constructor*x', /reserved/, 'constructor'],
    ['x;alert(1)', /no function/, 'alert'],
  ])('%s is refused at its fault', (text, message, marked) => {
    expect.assertions(2);
    try {
      parseFormula(text);
    } catch (error) {
      expect(error.message).toMatch(message);
      expect(text.slice(error.start, error.end)).toBe(marked);
    }
  });

  test('a huge formula is refused and does not overflow the stack', () => {
    expect(() => parseFormula(`${'('.repeat(2000)}x`)).toThrow(/nested too deeply/);
    expect(() => parseFormula(Array(4000).fill('x').join('+'))).toThrow(/more than/);
    expect(valueOf(Array(1400).fill('x').join('+'), 1)).toBe(1400);
  });

  test('typesetting brackets only what needs it', () => {
    expect(typeset(parseFormula('a*(1 - b)*exp(-x/tauT)'), 'tau')).toEqual([
      'y(τ)=a\\, \\left(1-b\\right)\\, \\mathrm{exp}\\left(-\\frac{τ}{τ_{\\text{T}}}\\right)',
    ]);
  });
});

/** Random formulas of x, a, b and c whose parts all stay smooth and of order 1. */
const formulas = fc.letrec((part) => ({
  any: fc.oneof({ maxDepth: 4 }, fc.constantFrom('x', 'a', 'b', 'c', '0.7', '2'), part('pair'), part('single')),
  pair: fc
    .tuple(fc.constantFrom('(L+R)', '(L-R)', '(L*R)', '(L/(1+R^2))', '((1+L^2)^sin(R))'), part('any'), part('any'))
    .map(([form, left, right]) => form.replace(/[LR]/g, (side) => (side === 'L' ? left : right))),
  single: fc
    .tuple(
      fc.constantFrom('(-L)', 'exp(-L^2)', 'sqrt(1+L^2)', 'log(2+L^2)', '((1+L^2)^-1.5)', 'atan(L)', 'erf(L)'),
      part('any'),
    )
    .map(([form, inner]) => form.replace('L', inner)),
})).any;

const X = Float64Array.of(0.2, 0.55, 0.9);

function expectTrueDerivatives(text, values) {
  const kernel = compile(parseFormula(text, ['a', 'b', 'c']).expression, [0, 1, 2]);
  const rows = kernel.rows(values, X);
  values.forEach((value, j) => {
    const [below, above] = [-1e-6, 1e-6].map((step) => kernel.values(values.with(j, value + step), X));
    X.forEach((_, i) => {
      const numerical = (above[i] - below[i]) / 2e-6;
      expect(Math.abs(rows[4 * i + j] - numerical)).toBeLessThan(1e-6 * (1 + Math.abs(numerical) + Math.abs(above[i])));
    });
  });
}

describe('compiled code', () => {
  const values = fc.array(fc.double({ min: 0.3, max: 1.2, noNaN: true }), { minLength: 3, maxLength: 3 });

  test('derivatives of random formulas match central differences', () => {
    fc.assert(
      fc.property(formulas, values, (text, at) => expectTrueDerivatives(text, Float64Array.from(at))),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each(FUNCTION_NAMES)('the derivative of %s matches central differences', (name) => {
    expectTrueDerivatives(
      `c*${name}(${FUNCTIONS[name].slopes.length === 1 ? 'a*x - b/9' : 'a*x, b'})`,
      Float64Array.of(0.93, 0.41, 1.3),
    );
  });

  test('a derivative that the chain rule makes 0·∞ is still right', () => {
    const rows = compile(parseFormula('a*x^b').expression, [0, 1]).rows(Float64Array.of(2, 1.5), Float64Array.of(0));
    expect([...rows]).toEqual([0, 0, 0]);
  });

  function expectGramOfRows(text, at, count) {
    const kernel = new Kernel(parseFormula(text, ['a', 'b', 'c']).expression, [0, 1, 2]);
    const x = Float64Array.from({ length: count }, (_, i) => (i + 1) / count);
    const [y, w, gram] = [x.map(Math.cos), x.map(Math.exp), new Float64Array(16)];
    const rows = kernel.rows(Float64Array.from(at), x);
    const cell = (i, j) => w[i] * (j < 3 ? rows[4 * i + j] : y[i] - rows[4 * i + 3]);
    kernel.gram(Float64Array.from(at), x, y, w, gram);
    for (let a = 0; a < 4; a++) {
      for (let b = a; b < 4; b++) {
        const sum = x.reduce((total, _, i) => total + cell(i, a) * cell(i, b), 0);
        expect(Math.abs(gram[4 * a + b] - sum)).toBeLessThan(1e-11 * (1 + Math.sqrt(gram[5 * a] * gram[5 * b])));
      }
    }
  }

  test('the fused pass equals the products of the rows, for any number of points', () => {
    fc.assert(fc.property(formulas, values, fc.constantFrom(1, 2, 7, 1024, 2051), expectGramOfRows), {
      seed: 2,
      numRuns: 100,
    });
  });

  test('the fused pass works where WebAssembly is turned off', () => {
    vi.stubGlobal('WebAssembly', undefined);
    expectGramOfRows('a*exp(-x/b) + c', [1, 0.5, 0.2], 9);
    vi.unstubAllGlobals();
  });

  test('the fused exp is as exact as Math.exp, and passes on overflow and NaN', () => {
    const kernel = compile(parseFormula('a*exp(x)').expression, [0]);
    const gram = new Float64Array(4);
    const fused = (x) => {
      kernel.gram(Float64Array.of(0), Float64Array.of(x), Float64Array.of(1), Float64Array.of(1), gram);
      return gram[1];
    };
    for (let x = -700; x < 709.7; x += 0.37) expect(Math.abs(fused(x) / Math.exp(x) - 1)).toBeLessThan(4e-16);
    expect([fused(-800), fused(-Infinity), fused(0), fused(NaN)]).toEqual([0, 0, 1, NaN]);
    expect(Number.isFinite(fused(711))).toBe(false);
  });
});
