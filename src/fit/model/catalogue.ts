import { builderSchema, buildFcsRecipe, type BuilderOptions } from '../../techniques/fcs/models/builder';
import {
  BLEACHING,
  CIRCULAR_SCAN,
  MEMBRANE_SCAN,
  NANOSECOND,
  TWO_FOCUS,
} from '../../techniques/fcs/models/special-models';
import { tirGaussian, tirGaussianMixture, tirSquare } from '../../techniques/fcs/models/tir-models';
import { FRAP_MODELS } from '../../techniques/frap/models';
import { FRET_MODELS } from '../../techniques/fret/models';
import { ANISOTROPY_MODELS } from '../../techniques/lifetime/anisotropy/anisotropy-models';
import { DECAY_MODELS } from '../../techniques/lifetime/decay-models';
import type { ModelRecipe } from './define-model';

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

const inGroup = (group: string, recipes: Record<string, ModelRecipe>): CatalogueEntry[] =>
  Object.entries(recipes).map(([id, recipe]) => ({ id, group, recipe }));

export const CATALOGUE: CatalogueEntry[] = [
  preset('fcs-3d', {}),
  // Scripts pass values in this order.
  preset('fcs-3d-triplet', { darkStates: 1 }, ['N', 'tauD', 'kappa', 'offset', 'T', 'tauT']),
  preset('fcs-3d-two-dark', { darkStates: 2 }),
  preset('fcs-3d-3d', { species: ['3d', '3d'] }),
  preset('fcs-3d-3d-triplet', { species: ['3d', '3d'], darkStates: 1 }),
  preset('fcs-3d-3d-3d-triplet', { species: ['3d', '3d', '3d'], darkStates: 1 }),
  preset('fcs-3d-2d-triplet', { species: ['3d', '2d'], darkStates: 1 }),
  preset('fcs-2d', { species: ['2d'] }),
  preset('fcs-2d-triplet', { species: ['2d'], darkStates: 1 }),
  preset('fcs-2d-2d', { species: ['2d', '2d'] }),
  preset('fcs-2d-anomalous', { species: ['2d'], anomalous: 'shared' }),
  preset('fcs-3d-anomalous-triplet', { anomalous: 'shared', darkStates: 1 }),
  preset('fcs-3d-triplet-flow', { darkStates: 1, flow: true }),
  preset('fcs-3d-triplet-antibunching', { darkStates: 1, antibunching: true }),
  preset('fcs-3d-two-photon', { photons: 2 }),
  ...inGroup('Other FCS', {
    'fcs-two-focus': TWO_FOCUS,
    'fcs-scanning-circle': CIRCULAR_SCAN,
    'fcs-scanning-membrane': MEMBRANE_SCAN,
    'fcs-bleaching': BLEACHING,
    'fcs-nanosecond': NANOSECOND,
  }),
  ...inGroup('Total internal reflection', {
    'tir-gauss-3d': tirGaussian(false),
    'tir-gauss-3d-triplet': tirGaussian(true),
    'tir-gauss-2d-3d-triplet': tirGaussianMixture(2),
    'tir-gauss-3d-3d-triplet': tirGaussianMixture(3),
    'tir-square-2d': tirSquare([2]),
    'tir-square-3d': tirSquare([3]),
    'tir-square-2d-2d': tirSquare([2, 2]),
    'tir-square-2d-3d': tirSquare([2, 3]),
    'tir-square-3d-3d': tirSquare([3, 3]),
  }),
  ...inGroup('Decays', DECAY_MODELS),
  ...inGroup('Anisotropy', ANISOTROPY_MODELS),
  ...inGroup('FRET histograms', FRET_MODELS),
  ...inGroup('FRAP', FRAP_MODELS),
];

export const DEFAULT_MODEL = 'fcs-3d-triplet';
