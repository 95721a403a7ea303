import type { Technique } from '../../workflow/technique';
import { notNormalised, plateauNotReached } from './checks';
import { describeNormalisation } from './methods';
import { FRAP_MODELS } from './models';
import { afterTheBleach, RECOVERY, recoveryAsSetUp } from './recovery';
import { JOBS, STORED } from './stored';

/** Fluorescence recovery after photobleaching. */
export const frap: Technique = {
  kinds: {
    frap: {
      ...RECOVERY,
      firstSetup: { model: 'frap-1exp' },
      remade: recoveryAsSetUp,
      usualRange: afterTheBleach,
      checks: [plateauNotReached, notNormalised],
    },
  },
  readers: async () => ({ formats: [], tables: [(await import('./formats/table')).recoveryTable] }),
  models: { FRAP: FRAP_MODELS },
  stored: STORED,
  jobs: JOBS,
  exports: { methods: { corrections: describeNormalisation } },
};
