import type { Node } from './arithmetic';
import { FUNCTIONS } from './functions';
import type { Tape } from './tape';

/** The derivative of a step by its input number `position`. */
function slope(tape: Tape, node: Node, position: number): Node {
  const step = tape.steps[node];
  switch (step.op) {
    case 'subtract':
      return tape.constant(position === 0 ? 1 : -1);
    case 'multiply':
      return step.inputs[1 - position];
    case 'invert':
      return tape.negate(tape.square(node));
    case 'call':
      return FUNCTIONS[step.name].slopes[position](tape, node, step.inputs[0], step.inputs[1]);
    default:
      return tape.constant(1);
  }
}

/** Adds the derivatives of `output` by the given parameters to the tape. One backward sweep serves them all. */
export function differentiate(tape: Tape, output: Node, parameters: readonly number[]): Node[] {
  const targets = parameters.map((index) => tape.parameter(index));
  const order = tape.needs([output]);
  const leadsToTarget = new Set(targets);
  for (const node of order) {
    if (tape.steps[node].inputs.some((input) => leadsToTarget.has(input))) leadsToTarget.add(node);
  }

  const derivatives = new Map([[output, tape.constant(1)]]);
  for (const node of order.toReversed()) {
    const outer = derivatives.get(node);
    if (outer === undefined) continue;
    tape.steps[node].inputs.forEach((input, position) => {
      if (!leadsToTarget.has(input)) return;
      const term = tape.multiply(outer, slope(tape, node, position));
      derivatives.set(input, tape.add(derivatives.get(input) ?? tape.constant(0), term));
    });
  }
  return targets.map((target) => derivatives.get(target) ?? tape.constant(0));
}
