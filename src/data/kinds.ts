import type { Curve } from './curve';

/** How each kind of curve is labelled and drawn. */
export interface KindFacts {
  xName: string;
  xTitle: string;
  xUnit: string;
  logX: boolean;
  yTitle: string;
}

export const KINDS: Record<Curve['kind'], KindFacts> = {
  correlation: { xName: 'tau', xTitle: 'Lag time τ', xUnit: 's', logX: true, yTitle: 'G(τ)' },
  xy: { xName: 'x', xTitle: 'x', xUnit: '', logX: false, yTitle: 'y' },
};
