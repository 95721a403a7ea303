import { compareModels } from '../../fit/compare-models';
import { fitLinked } from '../../fit/fit-linked';
import { explore } from '../../fit/intervals/explore';
import type { FitOptions, FitRequest } from '../../fit/job';
import type { CurveResult } from '../../fit/result';
import { diffusionTimeDistribution } from '../../techniques/fcs/diffusion-times';
import type { PhotonSettings } from '../../techniques/fcs/photons/photon-schema';
import { compareConditions } from '../../techniques/fcs/populations/compare-conditions';
import { fitDistributions } from '../../techniques/fcs/populations/transit-times';
import { simulateFile } from '../../techniques/fcs/simulator/simulation';
import { burstsOfFile, type BurstAnalysis } from '../../techniques/fret/bursts/burst-analysis';
import { openFile, type OpenOptions } from '../open/open-file';
import type { Report } from '../open/processed';
import { processRaw, type RawChoices, type RawData } from '../open/recording';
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
