import type { CurveKind } from '../data/curve';
import type { KindFacts } from '../data/kinds';
import { handDown } from '../data/supplied';
import type { CurveRules } from '../document/requests';
import type { CandidateRules } from '../fit/model/candidates';
import type { CatalogueSupply } from '../fit/model/catalogue';
import type { FitQuantitySupply } from '../fit/model/fit-quantities';
import type { ModelFileSupply } from '../fit/model/model-file';
import type { ModelFormSupply } from '../fit/model/resolve-model';
import type { SymbolSupply } from '../fit/model/symbols';
import type { NoiseRules } from '../fit/noise-rules';
import type { PreparationRules } from '../fit/prepare';
import type { VerdictRules } from '../fit/verdict/verdict';
import type { ReaderSupply } from '../formats/readers';
import type { RowRules } from '../formats/tidy';

/** All that a technique says of one kind of curve. Each part is declared by the layer that uses it. */
export interface Kind
  extends KindFacts, RowRules, NoiseRules, PreparationRules, CandidateRules, VerdictRules, CurveRules {}

/** All that the rest of the program knows of a technique. Only `kinds` is needed. */
export interface Technique
  extends ReaderSupply, CatalogueSupply, SymbolSupply, ModelFormSupply, ModelFileSupply, FitQuantitySupply {
  kinds: Partial<Record<CurveKind, Kind>>;
}

/** Each entry point calls this before any work, in every thread. */
export function installTechniques(techniques: Technique[]): void {
  handDown(techniques);
}
