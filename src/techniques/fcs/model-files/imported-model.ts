import { InputError } from '../../../data/errors';
import type { Model, ParameterDefinition } from '../../../fit/model/model';
import { FREE_PARAMETER } from '../../../fit/model/symbols';
import { FormulaError, type Expression, type NamedExpression } from '../../../formula/expression';
import { printExpression } from '../../../formula/print';

const MOST_PARAMETERS = 60;

/** A name from a file as one that our formulas can use, and that no earlier one has. */
export function identifier(name: string, taken: string[]): string {
  const plain = name
    .normalize('NFKC')
    .replaceAll('μ', 'µ')
    .replace(/[^\p{L}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 40);
  let unique = /^\p{L}/u.test(plain) ? plain : `p${plain}`;
  while ([...taken, 'x', 'pi', 'π', 'G'].includes(unique) || unique in Object.prototype) unique += '_';
  return unique;
}

/** Runs one line's parsing, and says which line a fault is in. `line` counts from 0. */
export function atLine<Value>(line: number, parse: () => Value): Value {
  try {
    return parse();
  } catch (error) {
    throw error instanceof FormulaError ? new InputError(`Line ${line + 1}: ${error.message}`) : error;
  }
}

interface Imported {
  name: string;
  reference: string;
  parameters: (Pick<ParameterDefinition, 'name'> & Partial<ParameterDefinition>)[];
  definitions: NamedExpression[];
  body: Expression;
  brightnessFactor: Expression | null;
}

/** Another program's model. Its parameters keep that program's units, which are labels only. */
export function importedModel({ name, reference, parameters, definitions, body, brightnessFactor }: Imported): Model {
  if (parameters.length > MOST_PARAMETERS)
    throw new InputError(`The model has more than ${MOST_PARAMETERS} parameters.`);
  const expression: NamedExpression = { type: 'named', name: 'G', body };
  const names = parameters.map((parameter) => parameter.name);
  const spelling = {
    parameter: (index: number) => names[index],
    named: (part: NamedExpression) => (part.name === 'pi' || definitions.includes(part) ? part.name : undefined),
  };
  return {
    name,
    reference,
    kind: 'correlation',
    text: [...definitions, expression]
      .map((part) => `${part.name} = ${printExpression(part.body, spelling)}`)
      .join('\n'),
    formula: { expression, parameters: names, definitions },
    parameters: parameters.map((parameter) => ({ ...FREE_PARAMETER, ...parameter })),
    derived: [],
    brightnessFactor,
    interchangeable: [],
    shares: [],
  };
}
