import { fitLinked } from '../../fit/fit-linked';
import type { FitOptions, FitRequest } from '../../fit/job';
import type { CurveResult } from '../../fit/result';

let requests: FitRequest[] = [];
let results: CurveResult[] = [];

/** A large set of linked curves crosses in pieces, both ways, as one message of it would stall the page. */
export const stagingTasks = {
  stage(piece: FitRequest[], isFirst: boolean): void {
    requests = isFirst ? piece : requests.concat(piece);
  },

  fitStaged(options: FitOptions): void {
    results = fitLinked(requests.splice(0), options);
  },

  collect(count: number): CurveResult[] {
    return results.splice(0, count);
  },
};
