import { catalogue } from '../fit/model/catalogue';
import { resolveModel } from '../fit/model/resolve-model';
import { printJson, printTable } from './print';

export function listModels({ json }: { json?: boolean }): void {
  const models = catalogue().map(({ id }) => {
    const { name, text, reference, parameters } = resolveModel(id);
    const described = parameters.map(({ name, unit, description, value, min, max, fixed }) => ({
      name,
      unit,
      description,
      value,
      min,
      max,
      fixed,
    }));
    return { id, name, formula: text, reference, parameters: described };
  });
  if (json) printJson(models);
  else
    printTable([
      ['id', 'model', 'parameters'],
      ...models.map(({ id, name, parameters }) => [id, name, parameters.map((one) => one.name).join(', ')]),
    ]);
}
