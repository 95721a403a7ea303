import type { CurveKind } from '../../data/curve';
import { byKind } from '../../data/kinds';
import { catalogue } from './catalogue';
import type { Model } from './model';
import type { ModelSpec } from './model-spec';
import { resolveModel } from './resolve-model';

export interface CandidateRules {
  /** The ids of the models worth comparing. Left out: all of the kind that describe the same points. */
  candidates?(present: Model): string[];
}

const rulesOf = byKind<CandidateRules>({});

/** The models worth comparing with the present one, itself included. */
export function usualCandidates(present: ModelSpec, kind: CurveKind): ModelSpec[] {
  const model = resolveModel(present);
  const usual =
    rulesOf(kind).candidates?.(model) ??
    catalogue().flatMap(({ id, recipe }) =>
      recipe.kind === kind && String(recipe.domain) === String(model.domain) ? [id] : [],
    );
  return usual.some((id) => id === present) ? usual : [present, ...usual];
}
