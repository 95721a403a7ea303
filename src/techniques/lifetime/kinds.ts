import type { KindFacts } from '../../data/kinds';

declare module '../../data/curve' {
  interface CurveKinds {
    decay: true;
    anisotropy: true;
  }
}

const AFTER_THE_PULSE: Omit<KindFacts, 'plural' | 'yTitle'> = {
  xName: 't',
  xTitle: 'Time',
  xUnit: 's',
  shownX: { symbol: 'ns', factor: 1e-9 },
  logX: false,
  previewRange: [0, 25e-9],
  tally: { noun: 'channel', typedIn: 'ps' },
  drawnAs: 'line',
};

export const DECAY: KindFacts = { plural: 'Decays', ...AFTER_THE_PULSE, yTitle: 'Counts', logY: true };
export const ANISOTROPY: KindFacts = { plural: 'Anisotropy decays', ...AFTER_THE_PULSE, yTitle: 'Anisotropy r' };
