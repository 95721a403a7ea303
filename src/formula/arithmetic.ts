import type { FunctionName } from './function-names';

/** A position on a tape. */
export type Node = number;

/** The operations that a derivative is written in. A `Tape` records them. */
export interface Arithmetic {
  constant(value: number): Node;
  add(a: Node, b: Node): Node;
  subtract(a: Node, b: Node): Node;
  multiply(a: Node, b: Node): Node;
  divide(a: Node, b: Node): Node;
  negate(a: Node): Node;
  invert(a: Node): Node;
  square(a: Node): Node;
  scale(factor: number, a: Node): Node;
  call(name: FunctionName, ...inputs: Node[]): Node;
}
