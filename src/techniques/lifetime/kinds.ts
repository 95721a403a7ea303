import type { KindFacts } from '../../data/kinds';

declare module '../../data/curve' {
  interface CurveKinds {
    decay: true;
    anisotropy: true;
  }
}

const AFTER_THE_PULSE: Omit<KindFacts, 'noun' | 'plural' | 'yTitle'> = {
  xName: 't',
  xTitle: 'Time',
  xUnit: 's',
  shownX: { symbol: 'ns', factor: 1e-9 },
  logX: false,
  startOf: ({ start }) => start ?? 0,
  previewRange: [0, 25e-9],
  tally: { noun: 'channel', typedIn: 'ps' },
  drawnAs: 'line',
};

export const DECAY: KindFacts = { ...AFTER_THE_PULSE, yTitle: 'Counts', logY: true };
export const ANISOTROPY: KindFacts = {
  ...AFTER_THE_PULSE,
  yTitle: 'Anisotropy r',
};
