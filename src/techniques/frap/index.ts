import type { Technique } from '../../workflow/technique';
import { plateauNotReached } from './checks';
import { FRAP_MODELS } from './models';
import { afterTheBleach, RECOVERY, recoveryAsSetUp } from './recovery';

export const frap: Technique = {
  kinds: { frap: { ...RECOVERY, remade: recoveryAsSetUp, usualRange: afterTheBleach, checks: [plateauNotReached] } },
  models: { FRAP: FRAP_MODELS },
};
