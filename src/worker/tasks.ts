import { compareModels } from '../fit/explore/compare-models';
import { diffusionTimeDistribution } from '../fit/explore/diffusion-times';
import { explore } from '../fit/explore/explore';
import { fitLinked } from '../fit/fit-linked';
import type { FitOptions, FitRequest } from '../fit/job';
import type { CurveResult } from '../fit/result';
import { openFile, type OpenOptions } from '../session/open-file';
import { burstsOfFile, type BurstAnalysis } from '../session/raw/burst-analysis';
import type { PhotonSettings } from '../session/raw/photon-schema';
import type { Report } from '../session/raw/processed';
import { processRaw, type RawChoices, type RawData } from '../session/raw/recording';
import { simulateFile } from '../session/simulation';
import { compareConditions } from '../statistics/compare-conditions';
import { fitDistributions } from '../statistics/transit-times';
import { blobAccess, type NamedBlob } from './blob-access';
import { stagingTasks } from './staging';

/** What a worker can be asked to do. Arguments and results are plain data. */
export const tasks = {
  /** Each inner list is a set of linked curves. */
  fit(sets: FitRequest[][], options: FitOptions): CurveResult[][] {
    return sets.map((requests) => fitLinked(requests, options));
  },

  ...stagingTasks,
  compare: compareModels,
  diffusionTimes: diffusionTimeDistribution,
  explore,
  fitDistributions,
  compareConditions,

  /** `files` are one file and its companions. */
  open: (files: NamedBlob[], options: OpenOptions, report?: Report) => openFile(files.map(blobAccess), options, report),

  remake: (type: RawData['type'], files: NamedBlob[], choices: RawChoices, report: Report) =>
    processRaw(type, files.map(blobAccess), choices, report),

  bursts: (files: NamedBlob[], settings: PhotonSettings, search: BurstAnalysis['search']) =>
    burstsOfFile(files.map(blobAccess), settings, search),

  simulate: simulateFile,
};

export type Tasks = typeof tasks;
