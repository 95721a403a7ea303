import type { Range } from '../../../data/curve';

/** The photons of some detectors that arrive within a gate. */
export interface PhotonChannel {
  name: string;
  detectors: number[];
  /** In bins of the arrival histogram; see `isInWindow`. */
  gate: Range | null;
}

/** A decay to filter by: a single lifetime, or the arrival histograms of the pure species by detector. */
export interface Species {
  name: string;
  lifetime: number | null;
  patterns: Record<string, Float64Array>;
}

export interface CorrelationSettings {
  channels: PhotonChannel[];
  /** Positions in `channels`. Null: each with itself and with every later one. */
  pairs: [number, number][] | null;
  segments: number;
  lagsPerOctave: number;
  /** Stretches of time that are cut out, in seconds on the file's clock. */
  cuts: Range[];
  correctsBleaching: boolean;
  removesAfterpulsing: boolean;
  /** With any, each channel is split into one for each. */
  species: Species[];
  /** Lags go below one laser period or, without micro times, below a nanosecond. */
  fineLags: boolean;
}
