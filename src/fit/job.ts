import * as z from 'zod';
import type { Curve, Range } from '../data/curve';
import type { ModelSpec } from './model/model-spec';

export const WEIGHTINGS = ['best', 'none', 'sigma', 'runs', 'analytic', 'spline', 'model', 'poisson'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const ALGORITHM_LABELS = {
  'levenberg-marquardt': 'Levenberg-Marquardt',
  'ml-levenberg-marquardt': 'ml-levenberg-marquardt',
  'nelder-mead': 'Nelder-Mead',
  bfgs: 'BFGS',
  powell: 'Powell',
  'polak-ribiere': 'Polak-Ribière',
};
export type Algorithm = keyof typeof ALGORITHM_LABELS;

/** Whatever is left out comes from the model, and a missing value from the data. */
export interface ParameterSetting {
  value?: number | null;
  fixed?: boolean;
  global?: boolean;
  min?: number;
  max?: number;
}

/** What a technique needs to fit a curve, beyond what all do. Each adds its own fields by merging into this interface. */

export interface FitInputs {}

/** One curve and how to fit it. */
export interface FitRequest extends FitInputs {
  curve: Curve;
  model: ModelSpec;
  /** Left out: every point. */
  range?: Range | null;
  weights?: Weighting;

  parameters?: Partial<Record<string, ParameterSetting>>;
  /** A global parameter links curves of the same group. Left out: one group for all. */
  group?: string;
  /** The same for curves that were recorded at the same time, and so share their noise. */
  recording?: string;
}

export const MOST_ITERATIONS = 1e6;

export const fitOptionsShape = {
  algorithm: z.enum(Object.keys(ALGORITHM_LABELS) as Algorithm[]).optional(),
  /** Left out: 'local' where every free parameter has a value, else 'global'. */
  search: z.enum(['local', 'global']).optional(),
  /** The relative fall in χ² at which a descent stops. Left out: a thousandth of an error bar from the minimum. */
  tolerance: z.number().positive().max(1).optional(),
  maxIterations: z.int().min(1).max(MOST_ITERATIONS).optional(),
  intervals: z.enum(['best', 'covariance']).optional(),
  /** Also work out signal-to-noise and the normalised residual. */
  quality: z.boolean().optional(),
};

export type FitOptions = z.output<z.ZodObject<typeof fitOptionsShape>>;

/** Plain data, so that it can cross to a worker. */
export interface Job extends FitOptions {
  curves: FitRequest[];
}
