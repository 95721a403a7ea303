import type { Curve } from '../data/curve';
import { resolveModel, type ModelSpec } from './model-spec';

const SOLUTION = ['fcs-3d', 'fcs-3d-triplet', 'fcs-3d-anomalous-triplet', 'fcs-3d-3d', 'fcs-3d-3d-triplet'];
const MEMBRANE = ['fcs-2d', 'fcs-2d-triplet', 'fcs-2d-anomalous', 'fcs-2d-2d'];

/** The models worth comparing with the present one, itself included. */
export function usualCandidates(present: ModelSpec, kind: Curve['kind']): ModelSpec[] {
  const flat = resolveModel(present).focus?.dimensions.every((dimensions) => dimensions === 2);
  const usual = { correlation: flat ? MEMBRANE : SOLUTION, xy: [] }[kind];
  return usual.some((id) => id === present) ? usual : [present, ...usual];
}
