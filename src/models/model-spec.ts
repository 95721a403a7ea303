import * as z from 'zod';
import { InputError, quoted } from '../data/errors';
import { CATALOGUE } from './catalogue';
import { defineModel, typedModel } from './define-model';
import type { Model } from './model';

export const modelSpecSchema = z.union([z.string(), z.strictObject({ formula: z.string() })]);

/** A model as plain data: a catalogue id, or a formula. */
export type ModelSpec = z.output<typeof modelSpecSchema>;

function build(spec: ModelSpec): Model {
  if (typeof spec !== 'string') return typedModel(spec.formula);
  const entry = CATALOGUE.find(({ id }) => id === spec);
  if (entry) return defineModel(entry.recipe);
  throw new InputError(`There is no model ${quoted(spec)}. Use one of ${CATALOGUE.map(({ id }) => id).join(', ')}.`);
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
