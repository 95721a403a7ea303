import { isInRange, pick } from '../data/curve';
import { counted, InputError } from '../data/errors';
import { formatNumber } from '../data/format-number';
import type { Model } from '../models/model';
import { resolveModel } from '../models/model-spec';
import { startValues } from '../models/start-values';
import type { FitRequest, Weighting } from './job';
import type { Points } from './objective';
import { settingsFor, type FullSetting } from './parameters';
import { noiseOf } from './weights';

/** A request that has been checked and is ready for the solver. */
export interface Prepared {
  request: FitRequest;
  model: Model;
  settings: FullSetting[];
  /** A value for every parameter of the model. */
  start: Float64Array;
  /** The rows of the curve that `points` holds. */
  rows: number[];
  points: Points;
  weighting: Weighting;
  notes: string[];
}

function usableRows({ curve, range = null }: FitRequest, sigma: Float64Array | null, notes: string[]): number[] {
  const { x, y } = curve;
  const rows: number[] = [];
  const notNumbers: number[] = [];
  const withoutSigma: number[] = [];
  for (let i = 0; i < x.length; i++) {
    if (!isInRange(x[i], range)) continue;
    if (!Number.isFinite(x[i] + y[i])) notNumbers.push(i);
    else if (sigma && !(sigma[i] > 0 && sigma[i] < Infinity)) withoutSigma.push(i);
    else rows.push(i);
  }
  const report = (skipped: number[], cause: string): void => {
    if (skipped.length === 0) return;
    notes.push(
      `Left out ${counted(skipped.length, 'point')} where ${cause}, the first at ${formatNumber(x[skipped[0]])}.`,
    );
  };
  report(notNumbers, 'the data are NaN or infinite');
  report(withoutSigma, 'sigma is 0 or not a positive number');
  return rows;
}

/** Throws an InputError that names the cause where the curve cannot be fitted. */
export function prepare(request: FitRequest): Prepared {
  const { curve, range } = request;
  const model = resolveModel(request.model);
  const settings = settingsFor(model, request.parameters);
  if (range && !(range[0] <= range[1])) throw new InputError('The fit range starts after it ends. Swap its ends.');

  const notes: string[] = [];
  const { weighting, sigma } = noiseOf(curve, request.weights);
  const rows = usableRows(request, sigma, notes);
  const free = settings.filter(({ fixed }) => !fixed).length;
  if (rows.length <= free) {
    const shortage = `Too few points: ${rows.length} in the fit range, for ${counted(free, 'free parameter')}.`;
    throw new InputError([shortage, ...notes, 'Widen the range or fix parameters.'].join(' '));
  }

  const whole = rows.length === curve.x.length;
  const [x, y] = whole ? [curve.x, curve.y] : [pick(curve.x, rows), pick(curve.y, rows)];
  const weight = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) weight[i] = sigma ? 1 / sigma[rows[i]] : 1;
  const start = startValues(model, x, y, settings);
  return { request, model, settings, start, rows, points: { x, y, weight }, weighting, notes };
}
