import { InputError } from '../data/errors';
import type { Expression, NamedExpression, Operator } from './expression';
import type { FunctionName } from './function-names';

/** How a language spells the parts of a formula. */
export interface Spelling {
  parameter(index: number): string;
  /** Undefined to write out the part's body in its place. */
  named(part: NamedExpression): string | undefined;
  operators?: Partial<Record<Operator, string>>;
  call?(name: FunctionName, operands: string): string | undefined;
}

const BINDING: Record<Operator, number> = { '+': 1, '-': 1, '*': 2, '/': 2, '^': 4 };
const [NEGATION, ATOM] = [0, 5];
const LONGEST_TEXT = 100_000;

/** Brackets every negation and every nested power, so that the text means the same whatever the language's rules. */
export function printExpression(expression: Expression, spelling: Spelling): string {
  function print(node: Expression, needed: number): string {
    const bracketed = (text: string, binding: number): string => {
      if (text.length > LONGEST_TEXT) throw new InputError('The formula is too long to be written out in one line.');
      return binding < needed ? `(${text})` : text;
    };
    switch (node.type) {
      case 'number':
        return bracketed(String(node.value), node.value < 0 ? NEGATION : ATOM);
      case 'x':
        return 'x';
      case 'parameter':
        return spelling.parameter(node.index);
      case 'named':
        return spelling.named(node) ?? print(node.body, needed);
      case 'negate':
        return bracketed(`-${print(node.operand, BINDING['*'])}`, NEGATION);
      case 'call': {
        const operands = node.operands.map((operand) => print(operand, NEGATION)).join(', ');
        return spelling.call?.(node.name, operands) ?? `${node.name}(${operands})`;
      }
      case 'binary': {
        const binding = BINDING[node.operator];
        const sign = spelling.operators?.[node.operator] ?? (binding === 1 ? ` ${node.operator} ` : node.operator);
        return bracketed(
          print(node.left, node.operator === '^' ? ATOM : binding) + sign + print(node.right, binding + 1),
          binding,
        );
      }
    }
  }
  return print(expression, NEGATION);
}
