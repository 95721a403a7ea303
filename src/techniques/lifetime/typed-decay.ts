import * as z from 'zod';
import { InputError } from '../../data/errors';
import { typedModel } from '../../fit/model/define-model';
import type { Model } from '../../fit/model/model';
import { isFormula, type FormulaSpec, type ModelSpec } from '../../fit/model/model-spec';
import type { ModelForm } from '../../fit/model/resolve-model';
import { time } from '../../fit/model/symbols';
import { parseFormula } from '../../formula/formula';
import { convolved, type Convolution } from './convolution/reconvolution';
import { INSTRUMENT_SYMBOLS } from './decay-models';

declare module '../../fit/model/model-spec' {
  interface FormulaSpec {
    response?: Convolution['response'];
  }
}

/** A typed formula that is convolved with the response. */
export const convolvedFormula: ModelForm<Required<FormulaSpec>> = {
  schema: z.strictObject({ formula: z.string(), response: z.enum(['measured', 'gaussian']) }),
  describes: (spec) => isFormula(spec) && spec.response !== undefined,
  build({ formula, response }) {
    const added = INSTRUMENT_SYMBOLS[response];
    const own = parseFormula(formula).parameters;
    const taken = own.find((name) => Object.hasOwn(added, name));
    if (taken)
      throw new InputError(`The convolution adds ${taken} by itself. Leave it out of the formula, or rename it.`);
    const lifetimes = Object.fromEntries(
      own.flatMap((name) => (/^tau\d?$/.test(name) ? [[name, time('', 1e-9)]] : [])),
    );
    return { ...typedModel(formula, { ...lifetimes, ...added }), ...convolved({ response, terms: null }) };
  },
};

/** A formula that is typed for a decay is convolved as the model before it was. */
export function keepingResponse(next: ModelSpec, previous: Model): ModelSpec {
  const response = previous.convolution?.response;
  return response && isFormula(next) ? { response, ...next } : next;
}
