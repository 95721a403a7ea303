import type { Algorithm } from '../job';

/** Why a descent ended. In every case its values are the best that it found. */
export type Stop = 'converged' | 'iteration limit' | 'not finite';

export interface Descent {
  values: Float64Array;
  chiSquare: number;
  stop: Stop;
  iterations: number;
}

export interface DescentOptions {
  /** Stop once χ² cannot fall by more than this share of itself. */
  tolerance: number;
  maxIterations: number;
  algorithm?: Algorithm;
  /** Unknowns that stay at their start; for Levenberg-Marquardt only. */
  held?: Uint8Array;
}
