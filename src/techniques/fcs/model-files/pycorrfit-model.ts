import { InputError, quoted } from '../../../data/errors';
import type { Model } from '../../../fit/model/model';
import { PI, type Expression, type NamedExpression } from '../../../formula/expression';
import type { FunctionName } from '../../../formula/function-names';
import { callOf, faultAt, parseExpression, type Dialect } from '../../../formula/parse';
import { atLine, identifier, importedModel } from './imported-model';

const ALIASES = new Map<string, FunctionName>(
  Object.entries({
    wixi: 'erfcx',
    fabs: 'abs',
    power: 'pow',
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    arctan2: 'atan2',
  } as const),
);
const COMPLEX = 'PyCorrFit allows complex numbers here, but Tauscope does not. For wofz(I*x), write wixi(x).';

const times = (value: number, right: Expression): Expression => ({
  type: 'binary',
  operator: '*',
  left: { type: 'number', value },
  right,
});

function python(known: Map<string, Expression>): Dialect {
  return {
    powerGroups: 'right',
    name(token) {
      const expression = known.get(token.text);
      if (expression) return expression;
      throw faultAt(token, token.text === 'I' ? COMPLEX : `${quoted(token.text)} is not defined above this line.`);
    },
    call(token, operands) {
      const [first, second] = operands;
      if (token.text === 'wofz') throw faultAt(token, COMPLEX);
      if (token.text === 'degrees') return times(180 / Math.PI, first);
      if (token.text === 'radians') return times(Math.PI / 180, first);
      if (token.text === 'ldexp' && second) {
        return {
          type: 'binary',
          operator: '*',
          left: first,
          right: callOf('pow', token, [{ type: 'number', value: 2 }, second]),
        };
      }
      const alias = ALIASES.get(token.text);
      return alias && callOf(alias, token, operands);
    },
  };
}

export function parsePyCorrFitModel(text: string, fileName: string): Model {
  const lines = text.split(/\r\n|[\r\n]/).map((line) => line.trim());
  // PyCorrFit's lag is in ms.
  const known = new Map<string, Expression>([
    ['tau', times(1000, { type: 'x' })],
    ['pi', PI],
    ['e', { type: 'number', value: Math.E }],
  ]);
  const parameters: { name: string; unit: string; value: number; fixed: boolean }[] = [];
  const definitions: NamedExpression[] = [];
  const assignments = lines.flatMap((content, line) => {
    if (content === '' || content.startsWith('#')) return [];
    const [left, right, surplus] = content.split('=', 3).map((side) => side.trim());
    if (!left || !right || surplus !== undefined)
      throw new InputError(`Line ${line + 1}: It should have the form "name = value".`);
    const [written] = left.split(/[\s[]/, 1);
    return [
      {
        line,
        written,
        unit: left
          .slice(written.length)
          .trim()
          .replace(/^\[|\]$/g, ''),
        right,
      },
    ];
  });
  if (assignments.length > 500) throw new InputError('The model has more than 500 lines.');
  const nameFor = (written: string): string =>
    identifier(
      written,
      [...parameters, ...definitions].map(({ name }) => name),
    );

  for (const { line, written, unit, right } of assignments.filter(({ written }) => !/^(G$|g)/.test(written))) {
    const value = Number(right);
    if (!Number.isFinite(value))
      throw new InputError(`Line ${line + 1}: The value of ${quoted(written)} must be a plain number.`);
    known.set(written, { type: 'parameter', index: parameters.length });
    parameters.push({ name: nameFor(written), unit, value, fixed: parameters.length > 0 });
  }
  for (const { line, written, right } of assignments.filter(({ written }) => /^(G$|g)/.test(written))) {
    const body = atLine(line, () => parseExpression(right, python(known)));
    if (written === 'G') {
      const name = (lines[0].startsWith('#') && lines[0].replace(/^#+\s*/, '')) || fileName;
      return importedModel({
        name,
        reference: 'A model file of PyCorrFit',
        parameters,
        definitions,
        body,
        brightnessFactor: null,
      });
    }
    definitions.push({ type: 'named', name: nameFor(written), body });
    known.set(written, definitions[definitions.length - 1]);
  }
  throw new InputError('A PyCorrFit model ends with a line "G = …".');
}
