import type { Curve, Range } from './curve';

/** How each kind of curve is labelled and drawn. */
export interface KindFacts {
  xName: string;
  xTitle: string;
  xUnit: string;
  logX: boolean;
  yTitle: string;
  /** Where a model is drawn when there is no curve. */
  usualRange: Range;
}

export const KINDS: Record<Curve['kind'], KindFacts> = {
  correlation: { xName: 'tau', xTitle: 'Lag time τ', xUnit: 's', logX: true, yTitle: 'G(τ)', usualRange: [1e-8, 10] },
  xy: { xName: 'x', xTitle: 'x', xUnit: '', logX: false, yTitle: 'y', usualRange: [0, 10] },
};
