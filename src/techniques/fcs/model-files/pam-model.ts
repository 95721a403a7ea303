import { InputError, quoted } from '../../../data/errors';
import type { Model } from '../../../fit/model/model';
import { PI, type Expression } from '../../../formula/expression';
import type { FunctionName } from '../../../formula/function-names';
import { callOf, faultAt, parseExpression, type Dialect } from '../../../formula/parse';
import { atLine, identifier, importedModel } from './imported-model';

export const PAM_MARKERS = [
  '-MODEL DESCRIPTION-',
  '-PARAMETER DEFINITION-',
  '-BRIGHTNESS DEFINITION-',
  '-FIT FUNCTION-',
];

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );
const ALIASES = new Map<string, FunctionName>([
  ['power', 'pow'],
  ['rem', 'fmod'],
]);

function decodeEntities(html: string): string {
  return html.replace(/&(#?\w+);/g, (entity, name: string) => {
    const greek = GREEK.indexOf(name.toLowerCase());
    if (name === 'mu' || name === 'micro') return 'µ';
    if (greek >= 0) return String.fromCharCode((name === name.toLowerCase() ? 0x3b1 : 0x391) + greek);
    return /^#\d{2,4}$/.test(name) ? String.fromCharCode(Number(name.slice(1))) : entity.slice(1, -1);
  });
}

function numberIn(text: string | undefined, what: string, line: number): number {
  const written = text?.split(';')[0].trim() ?? '';
  const value = Number(written.replace(/inf$/i, 'Infinity') || NaN);
  if (Number.isNaN(value))
    throw new InputError(`Line ${line + 1}: The ${what} is ${quoted(written)}, which is not a number.`);
  return value;
}

/** `Param(3): w<sub>r</sub>[&mu;m] = 0.2; LB = 0; UB = Inf;f`. Its HTML is reduced to plain text. */
function parseParameter(text: string, line: number, taken: string[]) {
  const [head, ...parts] = text.slice(0, 1000).split('=');
  const label = decodeEntities(head.replace(/^\s*Param\(\d*\):?/i, ''));
  const unit = /\[(.*)\]/.exec(label)?.[1] ?? '';
  const flags = parts.at(-1)?.split(';').slice(1).at(-1)?.split('%')[0] ?? '';
  const value = numberIn(parts[0], 'value', line);
  if (!Number.isFinite(value)) throw new InputError(`Line ${line + 1}: The value must be finite.`);
  return {
    name: identifier(label.replace(/\[.*\]/, '').replace(/<\/?\w+>/g, '_'), taken),
    unit: unit
      .replace(/<sup>2<\/sup>/g, '²')
      .replace(/<sup>3<\/sup>/g, '³')
      .replace(/<sup>/g, '^')
      .replace(/<\/?\w+>/g, ''),
    value,
    min: numberIn(parts[1], 'lower bound', line),
    max: numberIn(parts[2], 'upper bound', line),
    global: flags.includes('g'),
    fixed: flags.includes('f') && !flags.includes('g'),
  };
}

function matlab(count: number): Dialect {
  return {
    powerGroups: 'left',
    name(token) {
      if (token.text === 'x') return { type: 'x' };
      if (token.text === 'pi') return PI;
      throw faultAt(
        token,
        `${quoted(token.text)} is not known. A PAM formula refers to parameters as P(1), P(2) and so on.`,
      );
    },
    call(token, operands): Expression | undefined {
      const first = operands[0].type === 'number' ? operands[0].value : NaN;
      if (token.text === 'P') {
        if (Number.isInteger(first) && first >= 1 && first <= count) return { type: 'parameter', index: first - 1 };
        throw faultAt(token, `The formula uses P(${first || '…'}), but the file declares ${count} parameters.`);
      }
      if ((token.text === 'besselj' || token.text === 'besseli') && (first === 0 || first === 1)) {
        const scaled = token.text === 'besseli' && operands[2]?.type === 'number' && operands[2].value === 1;
        return callOf(scaled ? `besseli${first}e` : `${token.text}${first}`, token, operands.slice(1, 2));
      }
      const alias = ALIASES.get(token.text);
      return alias && callOf(alias, token, operands);
    },
  };
}

/** What follows the first `=` of the lines, joined with nothing between them and without `%` comments. */
function parseRightSide(lines: string[], first: number, count: number): Expression {
  const joined = lines.map((line) => line.split('%')[0].replace(/\.\.\.\s*$/, '')).join('');
  const [body] = joined.slice(joined.indexOf('=') + 1).split(';');
  return atLine(first, () => parseExpression(body, matlab(count)));
}

export function parsePamModel(text: string, name: string): Model {
  const lines = text.split(/\r\n|[\r\n]/);
  const [, parametersAt, brightnessAt, functionAt] = PAM_MARKERS.map((marker) =>
    lines.findIndex((line) => line.includes(marker)),
  );
  if (parametersAt < 0 || functionAt < Math.max(parametersAt, brightnessAt)) {
    throw new InputError(`A PAM model needs the parts ${PAM_MARKERS.join(', ')}, in this order.`);
  }
  const parameters: ReturnType<typeof parseParameter>[] = [];
  for (
    let line = parametersAt + 1;
    line < (brightnessAt < 0 ? functionAt : brightnessAt) && parameters.length < 1000;
    line++
  ) {
    if (/^\s*[^%\s]/.test(lines[line]))
      parameters.push(
        parseParameter(
          lines[line],
          line,
          parameters.map((earlier) => earlier.name),
        ),
      );
  }
  const brightness =
    brightnessAt < 0
      ? null
      : parseRightSide(lines.slice(brightnessAt + 1, functionAt), brightnessAt + 1, parameters.length);
  return importedModel({
    name,
    reference: 'A model file of PAM',
    parameters,
    definitions: [],
    body: parseRightSide(lines.slice(functionAt + 1), functionAt + 1, parameters.length),
    brightnessFactor: brightness?.type === 'number' ? null : brightness,
  });
}
