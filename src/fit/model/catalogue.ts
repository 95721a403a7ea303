import { supplied } from '../../data/supplied';
import type { ModelRecipe } from './define-model';

export interface CatalogueSupply {
  /** The built-in models by their ids, under the title of their group. */
  models?: Record<string, Record<string, ModelRecipe>>;
}

export interface CatalogueEntry {
  id: string;
  group: string;
  recipe: ModelRecipe;
}

export const catalogue = supplied((parts: CatalogueSupply[]): CatalogueEntry[] =>
  parts
    .flatMap(({ models = {} }) => Object.entries(models))
    .flatMap(([group, recipes]) => Object.entries(recipes).map(([id, recipe]) => ({ id, group, recipe }))),
);
