import type { Curve } from '../data/curve';
import type { FitRequest } from './job';
import type { Model } from './model/model';
import type { FullSetting } from './parameters';
import type { Note } from './verdict/note';
import type { Noise } from './weights';

/** The points of one curve that take part in a fit. A weight is 1/σ. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
  weight: Float64Array;
}

/** A request that has been checked and is ready for the solver. */
export interface Prepared {
  request: FitRequest;
  /** The request's curve as its technique corrects it. */
  curve: Curve;
  /** What that correction multiplies y by. `noise` is that of the curve before it. */
  correction: number;
  model: Model;
  settings: FullSetting[];
  /** A value for every parameter of the model. */
  start: Float64Array;
  /** The rows of the curve that `points` holds. */
  rows: number[];
  points: Points;
  /** The curve's x at which that of `points` is 0. */
  origin: number;
  noise: Noise;
  notes: Note[];
}
