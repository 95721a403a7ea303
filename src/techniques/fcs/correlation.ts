import { createCurve, type Curve } from '../../data/curve';
import type { KindFacts } from '../../data/kinds';

declare module '../../data/curve' {
  interface CurveKinds {
    correlation: true;
  }
}

export const CORRELATION: KindFacts = {
  xName: 'tau',
  xTitle: 'Lag time τ',
  xUnit: 's',
  logX: true,
  yTitle: 'G(τ)',
  previewRange: [1e-8, 10],
  hidesUnfitted: true,
  sortsByRole: true,
  comesInRuns: true,
};

/** A correlation, unless `fields` name another kind. It has lags above 0 and decays to 0. */
export function correlationCurve(fields: Pick<Curve, 'name' | 'x' | 'y'> & Partial<Curve>): Curve {
  return createCurve({ kind: 'correlation', ...fields });
}

/** Without lag 0, and without the lags at the end that the run never reached, which are stored as G = −1. */
export function filledRows({ x, y }: Curve, rows: number[]): number[] {
  const lags = rows.filter((row) => x[row] > 0);
  return lags.slice(0, lags.findLastIndex((row) => y[row] !== -1 && !Number.isNaN(y[row])) + 1);
}
