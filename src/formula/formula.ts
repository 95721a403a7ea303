import { quoted } from '../data/errors';
import { PI, type Expression, type NamedExpression } from './expression';
import { callOf, faultAt, parseExpression, type Dialect, type Token } from './parse';
import { Tape } from './tape';

/** A parsed formula: the model, its parameters in order of appearance, and its named parts in order of definition. */
export interface Formula {
  expression: Expression;
  parameters: string[];
  definitions: NamedExpression[];
}

const MOST_PARAMETERS = 40;
const LONGEST_TEXT = 10_000;
const ALIASES = new Map([
  ['ln', 'log'],
  ['arcsin', 'asin'],
  ['arccos', 'acos'],
  ['arctan', 'atan'],
] as const);

export function dependsOnX(expression: Expression): boolean {
  const tape = new Tape();
  const node = tape.record(expression);
  return tape.steps[node].varies;
}

/** Splits at line ends and semicolons, without `#` comments. A line goes on while a bracket or an operator is open. */
function statements(text: string): { text: string; start: number }[] {
  const bare = text.replace(/#.*/g, (comment) => ' '.repeat(comment.length));
  const found: { text: string; start: number }[] = [];
  for (const { 0: line, index } of bare.matchAll(/[^;\n]+/g)) {
    if (line.trim() === '') continue;
    const last = found.at(-1);
    const open = last && (last.text.split('(').length > last.text.split(')').length || /[-+*/^=]\s*$/.test(last.text));
    if (last && (open || /^\s*[-+*/^]/.test(line)) && !line.includes('=')) {
      last.text = bare.slice(last.start, index + line.length);
    } else {
      found.push({ text: line, start: index });
    }
  }
  return found;
}

/**
 * Parses Tauscope's own syntax. Lines of `name = expression` define parts for later lines.
 * The model is the last line that depends on x; any name that is not defined is a parameter.
 * `declared` parameters come first, in that order.
 */
export function parseFormula(text: string, declared: string[] = []): Formula {
  if (text.length > LONGEST_TEXT) {
    throw faultAt({ start: LONGEST_TEXT, end: text.length }, `The formula is longer than ${LONGEST_TEXT} characters.`);
  }
  const parameters = [...declared];
  const known = new Map<string, Expression>([
    ['x', { type: 'x' }],
    ['pi', PI],
    ['π', PI],
  ]);

  function checkName(token: Pick<Token, 'text' | 'start' | 'end'>): void {
    // Results are keyed by name, in plain objects.
    if (token.text in Object.prototype) throw faultAt(token, `The name ${quoted(token.text)} is reserved.`);
  }

  const dialect: Dialect = {
    powerGroups: 'right',
    name(token) {
      checkName(token);
      const part = known.get(token.text);
      if (part) return part;
      if (!parameters.includes(token.text) && parameters.push(token.text) > MOST_PARAMETERS) {
        throw faultAt(token, `The formula has more than ${MOST_PARAMETERS} parameters.`);
      }
      return { type: 'parameter', index: parameters.indexOf(token.text) };
    },
    call(token, operands) {
      const name = [...ALIASES].find(([alias]) => alias === token.text)?.[1];
      return name && callOf(name, token, operands);
    },
  };

  const lines = statements(text).map((line): Expression => {
    const [head = '', space = '', name = ''] = /^(\s*)([\p{L}_][\p{L}\p{N}_]*)\s*=/u.exec(line.text) ?? [];
    const body = parseExpression(line.text.slice(head.length), dialect, line.start + head.length);
    if (!name) return body;
    const start = line.start + space.length;
    const token = { text: name, start, end: start + name.length };
    checkName(token);
    if (known.has(name)) throw faultAt(token, `${quoted(name)} is defined already.`);
    if (parameters.includes(name)) throw faultAt(token, `${quoted(name)} is used before this line defines it.`);
    const named: Expression = { type: 'named', name, body };
    known.set(name, named);
    return named;
  });

  const model = lines.findLast(dependsOnX) ?? lines.at(-1);
  if (!model) throw faultAt({ start: 0, end: 0 }, 'The formula is empty.');
  if (lines.some((line) => line !== model && line.type !== 'named')) {
    const { start, text: line } = statements(text)[lines.findIndex((l) => l !== model && l.type !== 'named')];
    throw faultAt(
      { start, end: start + line.length },
      'This line is not used. Give it a name, or join it to the next.',
    );
  }
  return {
    expression: model,
    parameters,
    definitions: lines.filter((line): line is NamedExpression => line !== model && line.type === 'named'),
  };
}
