import type { Curve } from '../../data/curve';
import { decayId } from '../../techniques/lifetime/decay-models';
import { CATALOGUE } from './catalogue';
import { resolveModel, type ModelSpec } from './model-spec';

const SOLUTION = ['fcs-3d', 'fcs-3d-triplet', 'fcs-3d-anomalous-triplet', 'fcs-3d-3d', 'fcs-3d-3d-triplet'];
const MEMBRANE = ['fcs-2d', 'fcs-2d-triplet', 'fcs-2d-anomalous', 'fcs-2d-2d'];

/** The models worth comparing with the present one, itself included. */
export function usualCandidates(present: ModelSpec, kind: Curve['kind']): ModelSpec[] {
  // Only models of the same points can be compared.
  const { focus, convolution, domain } = resolveModel(present);
  const flat = focus?.dimensions.every((dimensions) => dimensions === 2);
  const usual =
    kind === 'correlation'
      ? flat
        ? MEMBRANE
        : SOLUTION
      : kind === 'decay'
        ? [1, 2, 3, 4].map((count) => decayId(count, convolution?.response ?? 'tail'))
        : CATALOGUE.flatMap(({ id, recipe }) =>
            recipe.kind === kind && String(recipe.domain) === String(domain) ? [id] : [],
          );
  return usual.some((id) => id === present) ? usual : [present, ...usual];
}
