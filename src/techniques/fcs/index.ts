import type { Technique } from '../../workflow/technique';
import { withoutBackground } from './background';
import { timesOutsideTheRange } from './checks';
import { CORRELATION, filledRows } from './correlation';
import { defaultRange } from './default-range';
import { MODEL_SYNTAXES } from './model-files/syntaxes';
import { builtModel } from './models/builder';
import { CONFOCAL_MODELS, confocalCandidates } from './models/confocal-models';
import { SPECIAL_MODELS } from './models/special-models';
import { FCS_SYMBOLS } from './models/symbols';
import { TIR_MODELS } from './models/tir-models';
import { lagNoise } from './noise/lag-covariance';
import { BRIGHTNESS } from './quantities/brightness';

export const fcs: Technique = {
  kinds: {
    correlation: {
      ...CORRELATION,
      dataRows: filledRows,
      usualRange: defaultRange,
      corrected: withoutBackground,
      sharedNoise: lagNoise,
      candidates: confocalCandidates,
      checks: [timesOutsideTheRange],
    },
  },
  readers: async () => (await import('./formats')).readers,
  models: { 'Confocal FCS': CONFOCAL_MODELS, 'Other FCS': SPECIAL_MODELS, 'Total internal reflection': TIR_MODELS },
  symbols: FCS_SYMBOLS,
  modelForms: [builtModel],
  modelSyntaxes: MODEL_SYNTAXES,
  fitQuantities: [BRIGHTNESS],
};
