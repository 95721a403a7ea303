import type { Arithmetic, Node } from './arithmetic';
import type { Expression } from './expression';
import type { FunctionName } from './function-names';
import { FUNCTIONS } from './functions';

type Operation =
  | { op: 'constant'; value: number }
  | { op: 'parameter'; index: number }
  | { op: 'x' | 'add' | 'subtract' | 'multiply' | 'invert' }
  | { op: 'call'; name: FunctionName };

/** `varies` is false for whatever does not depend on x, and so can be worked out once a curve. */
export type Step = Operation & { inputs: Node[]; varies: boolean };

const LARGEST_UNROLLED_POWER = 8;

/**
 * A formula as straight-line arithmetic in which every distinct operation stands once, after its inputs.
 * Division is kept as multiplication by an inverse, so that a value and its derivatives share the slow part.
 */
export class Tape implements Arithmetic {
  readonly steps: Step[] = [];
  private readonly known = new Map<string, Node>();
  private readonly recorded = new Map<Expression, Node>();

  private push(operation: Operation, ...inputs: Node[]): Node {
    const key = [...Object.values(operation), ...inputs].join();
    let node = this.known.get(key);
    if (node === undefined) {
      const varies = operation.op === 'x' || inputs.some((input) => this.steps[input].varies);
      node = this.steps.push({ ...operation, inputs, varies }) - 1;
      this.known.set(key, node);
    }
    return node;
  }

  private constantAt(node: Node): number | undefined {
    const step = this.steps[node];
    return step.op === 'constant' ? step.value : undefined;
  }

  constant(value: number): Node {
    return this.push({ op: 'constant', value });
  }

  parameter(index: number): Node {
    return this.push({ op: 'parameter', index });
  }

  add(a: Node, b: Node): Node {
    const [left, right] = [this.constantAt(a), this.constantAt(b)];
    if (left !== undefined && right !== undefined) return this.constant(left + right);
    if (left === 0 || right === 0) return left === 0 ? b : a;
    return this.push({ op: 'add' }, Math.min(a, b), Math.max(a, b));
  }

  subtract(a: Node, b: Node): Node {
    const right = this.constantAt(b);
    return right === undefined ? this.push({ op: 'subtract' }, a, b) : this.add(a, this.constant(-right));
  }

  multiply(a: Node, b: Node): Node {
    const [left, right] = [this.constantAt(a), this.constantAt(b)];
    if (left !== undefined && right !== undefined) return this.constant(left * right);
    if (left === 1 || right === 1) return left === 1 ? b : a;
    // (c·v)·d becomes (c·d)·v, which moves one product out of the loop over x.
    const [steady, varying] = this.steps[a].varies ? [b, a] : [a, b];
    const inner = this.steps[varying];
    if (inner.varies && !this.steps[steady].varies && inner.op === 'multiply') {
      const factor = inner.inputs.findIndex((input) => !this.steps[input].varies);
      if (factor >= 0) return this.multiply(this.multiply(steady, inner.inputs[factor]), inner.inputs[1 - factor]);
    }
    return this.push({ op: 'multiply' }, Math.min(a, b), Math.max(a, b));
  }

  negate(a: Node): Node {
    return this.scale(-1, a);
  }

  invert(a: Node): Node {
    const value = this.constantAt(a);
    return value === undefined ? this.push({ op: 'invert' }, a) : this.constant(1 / value);
  }

  divide(a: Node, b: Node): Node {
    return this.multiply(a, this.invert(b));
  }

  scale(factor: number, a: Node): Node {
    return this.multiply(this.constant(factor), a);
  }

  square(a: Node): Node {
    return this.multiply(a, a);
  }

  call(name: FunctionName, ...inputs: Node[]): Node {
    const [a, b = NaN] = inputs.map((input) => this.constantAt(input));
    if (a !== undefined && inputs.every((input) => this.constantAt(input) !== undefined)) {
      return this.constant(FUNCTIONS[name].evaluate(a, b));
    }
    return this.push({ op: 'call', name }, ...inputs);
  }

  /** Whole and half powers become products and roots, which cost a tenth of a general power. */
  private power(base: Node, exponent: Node): Node {
    const n = this.constantAt(exponent);
    const unrolled = n !== undefined && Number.isInteger(2 * n) && Math.abs(n) <= LARGEST_UNROLLED_POWER;
    if (!unrolled || this.constantAt(base) !== undefined) return this.call('pow', base, exponent);
    let product = Number.isInteger(n) ? this.constant(1) : this.call('sqrt', base);
    for (let i = 1; i <= Math.abs(n); i++) product = this.multiply(product, base);
    return n < 0 ? this.invert(product) : product;
  }

  record(expression: Expression): Node {
    let node = this.recorded.get(expression);
    if (node === undefined) this.recorded.set(expression, (node = this.translate(expression)));
    return node;
  }

  private translate(expression: Expression): Node {
    switch (expression.type) {
      case 'number':
        return this.constant(expression.value);
      case 'x':
        return this.push({ op: 'x' });
      case 'parameter':
        return this.parameter(expression.index);
      case 'named':
        return this.record(expression.body);
      case 'negate':
        return this.negate(this.record(expression.operand));
      case 'call':
        return this.call(expression.name, ...expression.operands.map((operand) => this.record(operand)));
      case 'binary':
        return this[METHODS[expression.operator]](this.record(expression.left), this.record(expression.right));
    }
  }

  /** The steps that `outputs` rest on, in order. */
  needs(outputs: Node[]): Node[] {
    const needed = new Set(outputs);
    for (let node = this.steps.length - 1; node >= 0; node--) {
      if (needed.has(node)) for (const input of this.steps[node].inputs) needed.add(input);
    }
    return [...needed].sort((a, b) => a - b);
  }
}

const METHODS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divide', '^': 'power' } as const;
