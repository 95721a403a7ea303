import * as z from 'zod';
import { formatQuantity } from '../../data/format-number';
import type { SeriesRules } from '../../document/series';
import { compile, evaluateScalar } from '../../formula/compile';
import { brightnessFactorOf } from './quantities/brightness';

/** Nothing, 1/N, the model at lag 0, or the model at this lag. */
export const normalisationSchema = z.union([z.enum(['none', 'N', 'G0']), z.number().positive()]).default('none');

export const normalisedByModel: SeriesRules['normalised'] = {
  scale({ model, start }, by) {
    const factor = by === 'N' && brightnessFactorOf(model);
    const lag = Float64Array.of(typeof by === 'number' ? by : 0);
    return factor ? evaluateScalar(factor, start) : compile(model.formula.expression).values(start, lag)[0];
  },
  title: (by) =>
    typeof by === 'number' ? `G(τ) / G(${formatQuantity(by, 's')})` : by === 'N' ? 'N · G(τ)' : 'G(τ) / G(0)',
};
