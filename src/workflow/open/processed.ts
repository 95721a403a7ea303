import type { Curve } from '../../data/curve';

/** What comes of raw data. The session keeps all of it, and none of the raw data. */
export interface Processed<Settings, Summary> {
  format: string;
  /** As used, with the defaults and what the file says filled in. */
  settings: Settings;
  /** Small enough to store, and enough to draw the Raw data view without the file. */
  summary: Summary;
  /** Their names are unique and do not depend on corrections, so that a curve keeps its setup when it is made again. */
  curves: Curve[];
  warnings: string[];
}

/** Takes the share of the work that is done, from 0 to 1. */
export type Report = (done: number) => void;
