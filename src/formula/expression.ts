import { InputError } from '../data/errors';
import type { FunctionName } from './function-names';

export type Operator = '+' | '-' | '*' | '/' | '^';

/** A formula as it was written. A `named` part keeps its name for typesetting and is otherwise its body. */
export type Expression =
  | { type: 'number'; value: number }
  | { type: 'x' }
  | { type: 'parameter'; index: number }
  | { type: 'named'; name: string; body: Expression }
  | { type: 'negate'; operand: Expression }
  | { type: 'binary'; operator: Operator; left: Expression; right: Expression }
  | { type: 'call'; name: FunctionName; operands: Expression[] };

export type NamedExpression = Extract<Expression, { type: 'named' }>;

export const PI: NamedExpression = { type: 'named', name: 'pi', body: { type: 'number', value: Math.PI } };

/** A fault in a formula, with the characters to mark in the editor. */
export class FormulaError extends InputError {
  constructor(
    message: string,
    readonly start: number,
    readonly end: number,
  ) {
    super(message);
  }
}
