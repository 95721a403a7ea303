import type { Range } from '../data/curve';
import type { Weighting } from './job';

export interface Estimate {
  value: number;
  /** The textbook standard error. Null for a fixed value, infinite where the data do not determine it. */
  stderr: number | null;
  /** The best 95% interval that the data allow. Null for a fixed value. */
  interval: Range | null;
}

export const STATUSES = ['converged', 'not converged', 'failed'] as const;

export interface CurveResult {
  name: string;
  status: (typeof STATUSES)[number];
  /** Why the fit stopped, or why there is none. */
  reason: string;
  points: number;
  chiSquare: number;
  reducedChiSquare: number;
  /** The weights that were used, which for 'best' is the choice that was made. */
  weights: Weighting;
  parameters: Record<string, Estimate>;
  intervalMethod: string;
  derived: Record<string, Estimate>;
  notes: string[];
}

export interface Result {
  /** Summed over the curves that could be fitted. */
  chiSquare: number;
  fitSeconds: number;
  curves: CurveResult[];
}

export function failedResult(name: string, reason: string): CurveResult {
  return {
    name,
    status: 'failed',
    reason,
    points: 0,
    chiSquare: NaN,
    reducedChiSquare: NaN,
    weights: 'none',
    parameters: {},
    intervalMethod: '',
    derived: {},
    notes: [reason],
  };
}
