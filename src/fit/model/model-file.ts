import { supplied } from '../../data/supplied';
import { typedModel } from './define-model';
import type { Model } from './model';

/** How another program writes its models. */
export interface ModelSyntax {
  recognises(text: string): boolean;
  parse(text: string, name: string): Model;
}

export interface ModelFileSupply {
  modelSyntaxes?: ModelSyntax[];
}

const syntaxes = supplied((parts: ModelFileSupply[]) => parts.flatMap(({ modelSyntaxes = [] }) => modelSyntaxes));
const syntaxOf = (text: string): ModelSyntax | undefined => syntaxes().find(({ recognises }) => recognises(text));

export const withoutComments = (text: string): string => text.replace(/#.*/g, '');

export function isModelFile(text: string): boolean {
  return !!syntaxOf(text) || (/^[ \t]*[Gy][ \t]*=/m.test(text) && /\bx\b/.test(withoutComments(text)));
}

/** A model in the syntax of Tauscope or of another program, told apart by content. */
export function parseModelFile(text: string, name: string): Model {
  return syntaxOf(text)?.parse(text, name) ?? { ...typedModel(text), name };
}
