import type { Technique } from '../../workflow/technique';
import { HISTOGRAM } from './histogram';
import { FRET_MODELS } from './models';

export const fret: Technique = {
  kinds: { histogram: { ...HISTOGRAM, countsEvents: true } },
  readers: async () => (await import('./formats')).readers,
  models: { 'FRET histograms': FRET_MODELS },
};
