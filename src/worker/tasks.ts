import { InputError, messageOf } from '../data/errors';
import { fitLinked } from '../fit/fit-linked';
import type { FitOptions, FitRequest } from '../fit/job';
import type { CurveResult } from '../fit/result';
import type { ReadOptions } from '../formats/format';
import { LIMITS, megabytes } from '../formats/limits';
import { openFile, type OpenedFile } from '../session/open-file';

export type Opening = OpenedFile | { type: 'error'; message: string };

/** What a worker can be asked to do. Arguments and results are plain data. */
export const tasks = {
  /** Each inner list is a set of linked curves. */
  fit(sets: FitRequest[][], options: FitOptions): CurveResult[][] {
    return sets.map((requests) => fitLinked(requests, options));
  },

  async open(name: string, content: Blob, options: ReadOptions): Promise<Opening> {
    try {
      if (content.size > LIMITS.fileBytes) {
        throw new InputError(`${name}: It is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`);
      }
      return await openFile(name, new Uint8Array(await content.arrayBuffer()), options);
    } catch (error) {
      const message =
        error instanceof InputError ? error.message : `${name}: It could not be read (${messageOf(error)}).`;
      return { type: 'error', message };
    }
  },
};

export type Tasks = typeof tasks;
