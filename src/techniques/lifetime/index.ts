import type { Technique } from '../../workflow/technique';
import { ANISOTROPY_MODELS } from './anisotropy/anisotropy-models';
import { decayNotes } from './checks';
import { DECAY_MODELS, decayCandidates } from './decay-models';
import { decayRange } from './default-range';
import { ANISOTROPY, DECAY } from './kinds';
import { decayStart } from './start-values';
import { convolvedFormula } from './typed-decay';

export const lifetime: Technique = {
  kinds: {
    decay: {
      ...DECAY,
      usualRange: decayRange,
      countsEvents: true,
      startValues: decayStart,
      candidates: decayCandidates,
      checks: [decayNotes],
    },
    anisotropy: ANISOTROPY,
  },
  readers: async () => (await import('./formats')).readers,
  models: { Decays: DECAY_MODELS, Anisotropy: ANISOTROPY_MODELS },
  modelForms: [convolvedFormula],
};
