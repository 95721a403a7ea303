import type { Curve, Range } from '../data/curve';
import type { FitOptions, ParameterSetting, Weighting } from '../fit/job';
import type { CurveResult } from '../fit/result';
import { DEFAULT_MODEL } from '../models/catalogue';
import type { ModelSpec } from '../models/model-spec';

/** How one curve is fitted. A fit writes its values back here, so this is also the model that the plot shows. */
export interface Setup {
  model: ModelSpec;
  /** Null: the curve's default range. */
  range: Range | null;
  weights: Weighting;
  parameters: Partial<Record<string, ParameterSetting>>;
}

export interface Origin {
  /** With the folders and archives that it was dropped in. */
  file: string;
  format: string;
  /** SHA-256 of the file, in hex. */
  checksum: string;
}

/** One row of the curve list. */
export interface Entry {
  id: number;
  curve: Curve;
  origin: Origin;
  name: string;
  color: string;
  visible: boolean;
  included: boolean;
  setup: Setup;
  result: CurveResult | null;
  /** The result was got from other inputs than the present ones. */
  stale: boolean;
}

/** The whole document. It is immutable: an edit returns a new one that shares whatever it did not change. */
export interface Session {
  entries: Entry[];
  nextId: number;
  /** What a newly opened curve of each kind starts with. Edits to all curves change it too. */
  templates: Record<Curve['kind'], Setup>;
  options: FitOptions;
  live: boolean;
}

const setupFor = (model: ModelSpec): Setup => ({ model, range: null, weights: 'best', parameters: {} });

export function emptySession(): Session {
  return {
    entries: [],
    nextId: 1,
    templates: { correlation: setupFor(DEFAULT_MODEL), xy: setupFor({ formula: 'a + b*x' }) },
    options: { search: 'global' },
    live: true,
  };
}

/** The result, if it still belongs to the entry's inputs. */
export function currentResult({ result, stale }: Entry): CurveResult | null {
  return result && !stale && result.status !== 'failed' ? result : null;
}
