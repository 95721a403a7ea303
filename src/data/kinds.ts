import type { Curve, Range } from './curve';
import type { DisplayUnit } from './units';

/** How each kind of curve is labelled and drawn. */
export interface KindFacts {
  plural: string;
  xName: string;
  xTitle: string;
  xUnit: string;
  logX: boolean;
  yTitle: string;
  logY?: boolean;
  /** The unit that a plot shows x in, where that is not `xUnit`. */
  shownX?: DisplayUnit;
  /** Where a model is drawn when there is no curve. */
  usualRange: Range;
}

const AFTER_THE_PULSE = {
  xName: 't',
  xTitle: 'Time',
  xUnit: 's',
  shownX: { symbol: 'ns', factor: 1e-9 },
  logX: false,
  usualRange: [0, 25e-9] as Range,
};

export const KINDS: Record<Curve['kind'], KindFacts> = {
  correlation: {
    plural: 'Correlation curves',
    xName: 'tau',
    xTitle: 'Lag time τ',
    xUnit: 's',
    logX: true,
    yTitle: 'G(τ)',
    usualRange: [1e-8, 10],
  },
  decay: { plural: 'Decays', ...AFTER_THE_PULSE, yTitle: 'Counts', logY: true },
  anisotropy: { plural: 'Anisotropy decays', ...AFTER_THE_PULSE, yTitle: 'Anisotropy r' },
  histogram: {
    plural: 'FRET histograms',
    xName: 'E',
    xTitle: 'FRET efficiency E',
    xUnit: '',
    logX: false,
    yTitle: 'Events',
    usualRange: [0, 1],
  },
  frap: {
    plural: 'FRAP recoveries',
    xName: 't',
    xTitle: 'Time after the bleach',
    xUnit: 's',
    logX: false,
    yTitle: 'Normalised intensity',
    usualRange: [0, 30],
  },
  xy: { plural: 'Plain x and y', xName: 'x', xTitle: 'x', xUnit: '', logX: false, yTitle: 'y', usualRange: [0, 10] },
};
