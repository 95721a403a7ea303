import type { Model, ParameterDefinition } from '../../../fit/model/model';
import { printExpression, type Spelling } from '../../../formula/print';
import { brightnessFactorOf } from '../quantities/brightness';
import { PAM_MARKERS } from './pam-model';

const MATLAB: Spelling = {
  parameter: (index) => `P(${index + 1})`,
  named: ({ name }) => (name === 'pi' ? name : undefined),
  operators: { '*': '.*', '/': './', '^': '.^' },
  call(name, operands) {
    const [, kind, order, scaled] = /^(bessel[ij])(\d)(e?)$/.exec(name) ?? [];
    if (kind) return `${kind}(${order}, ${operands}${scaled && ', 1'})`;
    return name === 'pow' ? `power(${operands})` : name === 'fmod' ? `rem(${operands})` : undefined;
  },
};

/** PAM reads its files in the system's encoding and splits them at spaces, `=` and `;`. */
const plainLabel = (text: string): string =>
  text
    .replace(/[\s=;%<>&]/g, '')
    .replaceAll('⁻', '^-')
    .replace(/[²³]/g, (digit) => `<sup>${digit.normalize('NFKC')}</sup>`)
    .replace(/[^ -~]/g, (character) => `&#${character.charCodeAt(0)};`);

const matlabNumber = (value: number): string => String(value).replace('Infinity', 'Inf');

/** The model as a file for PAM's FCSFit. `parameters` are the model's own, with any values and flags to be kept. */
export function writePamModel(model: Model, parameters: ParameterDefinition[] = model.parameters): string {
  const [description, definitions, brightness, fit] = PAM_MARKERS.map(
    (marker) => `%%%${'-'.repeat(24)}${marker}${'-'.repeat(24)}%%%`,
  );
  const factor = brightnessFactorOf(model);
  const declared = parameters.map(({ name, unit, value, min, max, fixed, global }, i) => {
    const label = plainLabel(name) + (unit && `[${plainLabel(unit)}]`);
    return `Param(${i + 1}): ${label} = ${value}; LB = ${matlabNumber(min)}; UB = ${matlabNumber(max)};${fixed ? 'f' : global ? 'g' : ''}`;
  });
  return [
    description,
    `${model.name.replace(/[^ -~]|-(?=[A-Z]{3})/g, ' ')}, written by Tauscope. x is in seconds.`,
    definitions,
    ...declared,
    brightness,
    `B=${factor ? printExpression(factor, MATLAB) : 1};`,
    fit,
    `OUT=${printExpression(model.formula.expression, MATLAB)};`,
  ].join('\n');
}
