import type { ModelRecipe } from './define-model';
import { builderSchema, buildFcsRecipe, type BuilderOptions } from './fcs-builder';

export interface CatalogueEntry {
  id: string;
  group: string;
  recipe: ModelRecipe;
  /** For a preset of the builder: where the builder starts from. */
  builder?: BuilderOptions;
}

function preset(id: string, options: Partial<BuilderOptions>, order?: string[]): CatalogueEntry {
  const builder = builderSchema.parse(options);
  return { id, group: 'Confocal FCS', builder, recipe: { ...buildFcsRecipe(builder), ...(order && { order }) } };
}

export const CATALOGUE: CatalogueEntry[] = [
  preset('fcs-2d', { species: ['2d'] }),
  preset('fcs-3d', {}),
  // Scripts pass values in this order.
  preset('fcs-3d-triplet', { darkStates: 1 }, ['N', 'tauD', 'kappa', 'offset', 'T', 'tauT']),
  preset('fcs-3d-3d-triplet', { species: ['3d', '3d'], darkStates: 1 }),
];

export const DEFAULT_MODEL = 'fcs-3d-triplet';
