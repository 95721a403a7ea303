import * as z from 'zod';
import { supplied } from '../../data/supplied';

export const LARGEST_MODEL_FILE = 100_000;

export interface FormulaSpec {
  formula: string;
}

/** The ways to say which model is meant. A technique may add its own, with a `ModelForm` that builds it. */
export interface ModelSpecs {
  id: string;
  formula: FormulaSpec;
  file: { name: string; source: string };
}

/** A model as plain data: a catalogue id, a formula, the text of a model file, or a form of a technique's own. */
export type ModelSpec = ModelSpecs[keyof ModelSpecs];

export const isFormula = (spec: ModelSpec): spec is FormulaSpec => typeof spec === 'object' && 'formula' in spec;

export const modelSpecSchema = supplied(
  (parts: { modelForms?: { schema: z.ZodType<ModelSpec> }[] }[]): z.ZodType<ModelSpec> =>
    z.union([
      z.string(),
      z.strictObject({ formula: z.string() }),
      z.strictObject({ name: z.string(), source: z.string().max(LARGEST_MODEL_FILE) }),
      ...parts.flatMap(({ modelForms = [] }) => modelForms.map(({ schema }) => schema)),
    ]),
);
