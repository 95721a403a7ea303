import { compareModels } from '../fit/explore/compare-models';
import { diffusionTimeDistribution } from '../fit/explore/diffusion-times';
import { explore } from '../fit/explore/explore';
import { fitLinked } from '../fit/fit-linked';
import type { FitOptions, FitRequest } from '../fit/job';
import type { CurveResult } from '../fit/result';
import type { ReadOptions } from '../formats/format';
import { openFile, type OpenedFile } from '../session/open-file';
import { compareConditions } from '../statistics/compare-conditions';
import { fitDistributions } from '../statistics/transit-times';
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

  open(name: string, content: Blob, options: ReadOptions): Promise<OpenedFile[]> {
    return openFile(
      { name, size: content.size, read: async () => new Uint8Array(await content.arrayBuffer()) },
      options,
    );
  },
};

export type Tasks = typeof tasks;
