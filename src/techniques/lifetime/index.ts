import type { Technique } from '../../workflow/technique';
import { ANISOTROPY_MODELS } from './anisotropy/anisotropy-models';
import { decayNotes } from './checks';
import { DECAY_MODELS, decayCandidates } from './decay-models';
import { decayRange } from './default-range';
import { statedPeriod } from './from-photons';
import { JOBS } from './jobs';
import { ANISOTROPY, DECAY } from './kinds';
import { describePulses } from './methods';
import { decayStart } from './start-values';
import { STORED } from './stored';
import { convolvedFormula, keepingResponse } from './typed-decay';

export { tailChannel } from './decay';
export { decaysOfPhotons } from './from-photons';

/** Fluorescence decays, their phasors and their anisotropy. */
export const lifetime: Technique = {
  kinds: {
    decay: {
      ...DECAY,
      firstSetup: { model: 'decay-2exp-gaussian' },
      statedSetup: statedPeriod,
      usualRange: decayRange,
      countsEvents: true,
      startValues: decayStart,
      candidates: decayCandidates,
      checks: [decayNotes],
    },
    anisotropy: { ...ANISOTROPY, firstSetup: { model: 'anisotropy-one-rotator' } },
  },
  readers: async () => (await import('./formats')).readers,
  models: { Decays: DECAY_MODELS, Anisotropy: ANISOTROPY_MODELS },
  modelForms: [convolvedFormula],
  adaptModel: keepingResponse,
  stored: STORED,
  jobs: JOBS,
  exports: { methods: { corrections: describePulses } },
  command: async () => (await import('./command')).command,
};
