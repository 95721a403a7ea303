import type { Technique } from '../../workflow/technique';
import { plateauNotReached } from './checks';
import { FRAP_MODELS } from './models';
import { afterTheBleach, RECOVERY, recoveryAsSetUp } from './recovery';

export const frap: Technique = {
  kinds: { frap: { ...RECOVERY, remade: recoveryAsSetUp, usualRange: afterTheBleach, checks: [plateauNotReached] } },
  readers: async () => (await import('./formats')).readers,
  models: { FRAP: FRAP_MODELS },
};
