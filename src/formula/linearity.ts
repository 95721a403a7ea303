import { differentiate } from './differentiate';
import type { Expression } from './expression';
import { Tape } from './tape';

const known = new WeakMap<Expression, boolean[]>();

/** For each of `count` parameters, whether the formula is linear in it while the others stay as they are. */
export function linearParameters(expression: Expression, count: number): boolean[] {
  let linear = known.get(expression);
  if (!linear) {
    const tape = new Tape();
    const all = Array.from({ length: count }, (_, index) => index);
    const derivatives = differentiate(tape, tape.record(expression), all);
    linear = derivatives.map((derivative, index) => !tape.needs([derivative]).includes(tape.parameter(index)));
    known.set(expression, linear);
  }
  return linear;
}
