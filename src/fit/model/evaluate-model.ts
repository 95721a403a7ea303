import { counted, InputError } from '../../data/errors';
import { compile } from '../../formula/compile';
import { defaultValues } from './model';
import type { ModelSpec } from './model-spec';
import { resolveModel } from './resolve-model';

/** A model at `x`, with its defaults or with a value for each parameter in its own order and units. */
export function evaluateModel(spec: ModelSpec, x: ArrayLike<number>, values?: ArrayLike<number>): Float64Array {
  const model = resolveModel(spec);
  const { parameters, expression } = model.formula;
  if (values && values.length !== parameters.length) {
    throw new InputError(
      `The model takes ${counted(parameters.length, 'value')} (${parameters.join(', ')}), not ${values.length}.`,
    );
  }
  return compile(expression).values(values ? Float64Array.from(values) : defaultValues(model), Float64Array.from(x));
}
