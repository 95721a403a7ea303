import * as z from 'zod';
import { decodeText } from '../../data/decode-text';
import { InputError, quoted } from '../../data/errors';
import { fileStem } from '../../data/file-name';
import { builderSchema, buildFcsRecipe } from '../../techniques/fcs/models/builder';
import { CATALOGUE } from './catalogue';
import { defineModel, typedModel } from './define-model';
import type { Model } from './model';
import { LARGEST_MODEL_FILE, parseModelFile } from './model-file';

export const modelSpecSchema = z.union([
  z.string(),
  z.strictObject({ formula: z.string(), response: z.enum(['measured', 'gaussian']).optional() }),
  z.strictObject({ builder: builderSchema }),
  z.strictObject({ name: z.string(), source: z.string().max(LARGEST_MODEL_FILE) }),
]);

/** A model as plain data: a catalogue id, a formula, the builder's options, or the text of a model file. */
export type ModelSpec = z.output<typeof modelSpecSchema>;

function build(spec: ModelSpec): Model {
  if (typeof spec !== 'string') {
    if ('formula' in spec) return typedModel(spec.formula, spec.response);
    return 'builder' in spec
      ? defineModel(buildFcsRecipe(builderSchema.parse(spec.builder)))
      : parseModelFile(spec.source, spec.name);
  }
  const entry = CATALOGUE.find(({ id }) => id === spec);
  if (entry) return defineModel(entry.recipe);
  throw new InputError(`There is no model ${quoted(spec)}. The command "tauscope models" lists them.`);
}

const MOST_CACHED = 200;
const byText = new Map<string, Model>();
const byIdentity = new WeakMap<object, Model>();

/** Equal specs give the very same object, so that compiled code is shared between curves. */
export function resolveModel(spec: ModelSpec): Model {
  let model = typeof spec === 'string' ? byText.get(spec) : byIdentity.get(spec);
  if (model) return model;
  const key = typeof spec === 'string' ? spec : `\n${JSON.stringify(spec)}`;
  model = byText.get(key) ?? build(spec);
  if (byText.size >= MOST_CACHED) byText.clear();
  byText.set(key, model);
  if (typeof spec !== 'string') byIdentity.set(spec, model);
  return model;
}

/** The model in a file, checked. */
export function modelFromFile(file: string, bytes: Uint8Array): ModelSpec {
  try {
    if (bytes.length > LARGEST_MODEL_FILE) throw new InputError('It is too large to be a model.');
    const spec = { name: fileStem(file), source: decodeText(bytes) };
    resolveModel(spec);
    return spec;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      /^Line \d/.test(error.message) ? `${file}, l${error.message.slice(1)}` : `${file}: ${error.message}`,
    );
  }
}
