import { quoted } from '../data/errors';
import { FormulaError, type Expression, type Operator } from './expression';
import { argumentCount, FUNCTION_NAMES, type FunctionName } from './function-names';

export interface Token {
  kind: 'number' | 'name' | 'symbol' | 'end';
  text: string;
  start: number;
  end: number;
}

/** What differs between our formulas and those of other programs. */
export interface Dialect {
  /** MATLAB reads a^b^c as (a^b)^c; everyone else as a^(b^c). */
  powerGroups: 'left' | 'right';
  name(token: Token): Expression;
  /** Calls that the function table does not know, or knows under another name. */
  call?(token: Token, operands: Expression[]): Expression | undefined;
}

const MOST_TOKENS = 3000;
const DEEPEST_NESTING = 100;

const TOKEN =
  /\s*(?:(\d+(?:\.\d*)?(?:[eE][+-]?\d+)?|\.\d+(?:[eE][+-]?\d+)?)|([\p{L}_][\p{L}\p{N}_]*)|(\*\*|\.[*/^]|\S))/uy;
const SPELLINGS = new Map(Object.entries({ '**': '^', '.^': '^', '.*': '*', './': '/', '·': '*', '×': '*', '−': '-' }));

export function faultAt(token: Pick<Token, 'start' | 'end'>, message: string): FormulaError {
  return new FormulaError(message, token.start, token.end);
}

function tokenise(text: string, offset: number): Token[] {
  const tokens: Token[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [, number, name, symbol] = match;
    const written = number ?? name ?? symbol;
    const end = offset + TOKEN.lastIndex;
    const kind = number ? 'number' : name ? 'name' : 'symbol';
    const token: Token = { kind, text: SPELLINGS.get(written) ?? written, start: end - written.length, end };
    if (tokens.push(token) > MOST_TOKENS) throw faultAt(token, `The formula has more than ${MOST_TOKENS} parts.`);
  }
  const end = tokens.at(-1)?.end ?? offset;
  return [...tokens, { kind: 'end', text: '', start: Math.max(offset, end - 1), end }];
}

export function callOf(name: FunctionName, token: Token, operands: Expression[]): Expression {
  const wanted = argumentCount(name);
  if (operands.length === wanted) return { type: 'call', name, operands };
  throw faultAt(
    token,
    `${token.text} takes ${wanted === 1 ? 'one argument' : 'two arguments'}, not ${operands.length}.`,
  );
}

/** Parses one expression. `offset` is where `text` stands in what the user sees, for marking faults. */
export function parseExpression(text: string, dialect: Dialect, offset = 0): Expression {
  const tokens = tokenise(text, offset);
  let position = 0;
  let depth = 0;

  function take<Symbol extends string>(...symbols: Symbol[]): Symbol | undefined {
    const found = symbols.find((symbol) => tokens[position].kind === 'symbol' && tokens[position].text === symbol);
    if (found) position++;
    return found;
  }

  function chain(operators: Operator[], first: () => Expression, later = first): Expression {
    let left = first();
    for (let operator = take(...operators); operator; operator = take(...operators)) {
      left = { type: 'binary', operator, left, right: later() };
    }
    return left;
  }

  function signed(unsigned: () => Expression): Expression {
    if (++depth > DEEPEST_NESTING) throw faultAt(tokens[position], 'The formula is nested too deeply.');
    const sign = take('-', '+');
    const operand = sign ? signed(unsigned) : unsigned();
    depth--;
    return sign === '-' ? { type: 'negate', operand } : operand;
  }

  const sum = (): Expression => chain(['+', '-'], product);
  const product = (): Expression => chain(['*', '/'], () => signed(power));
  const power = (): Expression => chain(['^'], atom, () => signed(dialect.powerGroups === 'left' ? atom : power));

  function unexpected(): FormulaError {
    const token = tokens[position];
    if (token.kind !== 'symbol' || token.text === '(') {
      return faultAt(token, `An operator such as * is missing before ${quoted(token.text)}.`);
    }
    return faultAt(token, token.text === ')' ? 'This ) closes nothing.' : `${quoted(token.text)} has no meaning here.`);
  }

  function close(opening: Token): void {
    if (!take(')')) throw tokens[position].kind === 'end' ? faultAt(opening, 'This ( is never closed.') : unexpected();
  }

  function call(token: Token): Expression {
    const opening = tokens[position - 1];
    const operands = [sum()];
    while (take(',')) operands.push(sum());
    close(opening);
    const special = dialect.call?.(token, operands);
    if (special) return special;
    const name = FUNCTION_NAMES.find((known) => known === token.text);
    if (!name) throw faultAt(token, `There is no function ${quoted(token.text)}. For a product, put * before the (.`);
    return callOf(name, token, operands);
  }

  function atom(): Expression {
    const token = tokens[position++];
    if (token.kind === 'number') return { type: 'number', value: Number(token.text) };
    if (token.kind === 'name') return take('(') ? call(token) : dialect.name(token);
    if (token.kind === 'end') throw faultAt(token, 'The formula ends where a number or a name should follow.');
    if (token.text !== '(') throw faultAt(token, `A number or a name should stand where ${quoted(token.text)} is.`);
    const inner = sum();
    close(token);
    return inner;
  }

  const expression = sum();
  if (tokens[position].kind !== 'end') throw unexpected();
  return expression;
}
