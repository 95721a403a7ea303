import type { Node } from './arithmetic';
import { FUNCTIONS } from './functions';
import type { Step, Tape } from './tape';

const INFIX = { add: '+', subtract: '-', multiply: '*' };

function source(step: Step): string {
  const inputs = step.inputs.map((input) => `v${input}`);
  switch (step.op) {
    case 'constant':
      return String(step.value);
    case 'parameter':
      return `p[${step.index}]`;
    case 'x':
      return 'x[i]';
    case 'invert':
      return `1/${inputs[0]}`;
    case 'call':
      return `${step.name}(${inputs.join()})`;
    default:
      return inputs.join(INFIX[step.op]);
  }
}

interface Loop {
  /** Arguments after the parameters `p` and the abscissae `x`. */
  extra: string;
  before?: string;
  /** Runs for each point `i` of `n`, with the step at each node in `v<node>`. */
  each: string;
  after?: string;
}

/**
 * Builds one loop over x, with whatever does not depend on x hoisted out of it.
 * The code holds only numbers, node positions and names from our function table: never a character that a user typed.
 */
export function emitLoop<Compiled>(tape: Tape, outputs: Node[], loop: Loop): Compiled {
  const nodes = tape.needs(outputs);
  const declare = (varies: boolean): string =>
    nodes
      .filter((node) => tape.steps[node].varies === varies)
      .map((node) => `const v${node}=${source(tape.steps[node])};`)
      .join('\n');
  const code = `"use strict";
    return function(p,x,${loop.extra}){
      const n=x.length;
      ${declare(false)}
      ${loop.before ?? ''}
      for(let i=0;i<n;i++){
        ${declare(true)}
        ${loop.each}
      }
      ${loop.after ?? ''}
    }`;
  const rules = Object.entries(FUNCTIONS);
  return new Function(...rules.map(([name]) => name), code)(...rules.map(([, rule]) => rule.evaluate)) as Compiled;
}
