import { besselJ0, besselJ1, beta, digamma, erf, erfc, erfcx, gamma, scaledBesselI } from '../numerics/special';
import type { Arithmetic, Node } from './arithmetic';
import type { FunctionName } from './function-names';

interface FunctionRule {
  evaluate: (a: number, b: number) => number;
  /** The derivative by each argument, given the function's own value `f`; its length is the number of arguments. */
  slopes: ((tape: Arithmetic, f: Node, a: Node, b: Node) => Node)[];
}

const TWO_BY_ROOT_PI = 2 / Math.sqrt(Math.PI);
const flat = (t: Arithmetic): Node => t.constant(0);
const bell = (t: Arithmetic, a: Node): Node => t.scale(TWO_BY_ROOT_PI, t.call('exp', t.negate(t.square(a))));
const arcSlope = (t: Arithmetic, a: Node): Node => t.invert(t.call('sqrt', t.subtract(t.constant(1), t.square(a))));
const squareSum = (t: Arithmetic, a: Node, b: Node): Node => t.add(t.square(a), t.square(b));
const betaSlope = (t: Arithmetic, f: Node, a: Node, b: Node): Node =>
  t.multiply(f, t.subtract(t.call('digamma', a), t.call('digamma', t.add(a, b))));
/** 1 where a > b, 0 where a < b, and ½ at the kink. */
const exceeds = (t: Arithmetic, a: Node, b: Node): Node =>
  t.scale(0.5, t.add(t.constant(1), t.call('sign', t.subtract(a, b))));

export const FUNCTIONS: Record<FunctionName, FunctionRule> = {
  sqrt: { evaluate: Math.sqrt, slopes: [(t, f) => t.scale(0.5, t.invert(f))] },
  exp: { evaluate: Math.exp, slopes: [(_, f) => f] },
  log: { evaluate: Math.log, slopes: [(t, _, a) => t.invert(a)] },
  log10: { evaluate: Math.log10, slopes: [(t, _, a) => t.scale(Math.LOG10E, t.invert(a))] },
  pow: {
    evaluate: Math.pow,
    slopes: [(t, f, a, b) => t.multiply(b, t.divide(f, a)), (t, f, a) => t.multiply(f, t.call('log', a))],
  },
  abs: { evaluate: Math.abs, slopes: [(t, _, a) => t.call('sign', a)] },
  sign: { evaluate: Math.sign, slopes: [flat] },
  min: { evaluate: Math.min, slopes: [(t, _, a, b) => exceeds(t, b, a), (t, _, a, b) => exceeds(t, a, b)] },
  max: { evaluate: Math.max, slopes: [(t, _, a, b) => exceeds(t, a, b), (t, _, a, b) => exceeds(t, b, a)] },
  floor: { evaluate: Math.floor, slopes: [flat] },
  ceil: { evaluate: Math.ceil, slopes: [flat] },
  fmod: { evaluate: (a, b) => a % b, slopes: [(t) => t.constant(1), (t, f, a, b) => t.divide(t.subtract(f, a), b)] },
  hypot: { evaluate: Math.hypot, slopes: [(t, f, a) => t.divide(a, f), (t, f, _, b) => t.divide(b, f)] },
  sin: { evaluate: Math.sin, slopes: [(t, _, a) => t.call('cos', a)] },
  cos: { evaluate: Math.cos, slopes: [(t, _, a) => t.negate(t.call('sin', a))] },
  tan: { evaluate: Math.tan, slopes: [(t, f) => squareSum(t, t.constant(1), f)] },
  asin: { evaluate: Math.asin, slopes: [(t, _, a) => arcSlope(t, a)] },
  acos: { evaluate: Math.acos, slopes: [(t, _, a) => t.negate(arcSlope(t, a))] },
  atan: { evaluate: Math.atan, slopes: [(t, _, a) => t.invert(squareSum(t, t.constant(1), a))] },
  atan2: {
    evaluate: Math.atan2,
    slopes: [
      (t, _, a, b) => t.divide(b, squareSum(t, a, b)),
      (t, _, a, b) => t.divide(t.negate(a), squareSum(t, a, b)),
    ],
  },
  sinh: { evaluate: Math.sinh, slopes: [(t, _, a) => t.call('cosh', a)] },
  cosh: { evaluate: Math.cosh, slopes: [(t, _, a) => t.call('sinh', a)] },
  tanh: { evaluate: Math.tanh, slopes: [(t, f) => t.subtract(t.constant(1), t.square(f))] },
  erf: { evaluate: erf, slopes: [(t, _, a) => bell(t, a)] },
  erfc: { evaluate: erfc, slopes: [(t, _, a) => t.negate(bell(t, a))] },
  erfcx: {
    evaluate: erfcx,
    slopes: [(t, f, a) => t.subtract(t.scale(2, t.multiply(a, f)), t.constant(TWO_BY_ROOT_PI))],
  },
  gamma: { evaluate: gamma, slopes: [(t, f, a) => t.multiply(f, t.call('digamma', a))] },
  beta: { evaluate: beta, slopes: [betaSlope, (t, f, a, b) => betaSlope(t, f, b, a)] },
  // It appears in derivatives only, and nothing is differentiated twice.
  digamma: { evaluate: digamma, slopes: [(t) => t.constant(NaN)] },
  besselj0: { evaluate: besselJ0, slopes: [(t, _, a) => t.negate(t.call('besselj1', a))] },
  besselj1: { evaluate: besselJ1, slopes: [(t, f, a) => t.subtract(t.call('besselj0', a), t.divide(f, a))] },
  besseli0: {
    evaluate: (a) => scaledBesselI(0, a) * Math.exp(Math.abs(a)),
    slopes: [(t, _, a) => t.call('besseli1', a)],
  },
  besseli1: {
    evaluate: (a) => scaledBesselI(1, a) * Math.exp(Math.abs(a)),
    slopes: [(t, f, a) => t.subtract(t.call('besseli0', a), t.divide(f, a))],
  },
  besseli0e: {
    evaluate: (a) => scaledBesselI(0, a),
    slopes: [(t, f, a) => t.subtract(t.call('besseli1e', a), t.multiply(f, t.call('sign', a)))],
  },
  besseli1e: {
    evaluate: (a) => scaledBesselI(1, a),
    slopes: [(t, f, a) => t.subtract(t.call('besseli0e', a), t.multiply(f, t.add(t.call('sign', a), t.invert(a))))],
  },
};
