import { effectiveCountRate } from '../data/curve';
import type { Quantity } from '../fit/model/model';
import { resolveModel } from '../fit/model/resolve-model';
import { inferencesOf, referencesIn } from './inferences';
import { quantityKey, reportedFor } from './quantities';
import { curveOf } from './requests';
import { currentResult, type Entry, type Session } from './session';

/** A number that curves can be sorted, filtered and plotted by. NaN where a curve has none, or only a stale one. */
export interface Measure extends Quantity {
  valueOf(entry: Entry, session: Session): number;
}

const measure = (
  name: string,
  unit: string,
  description: string,
  of: (entry: Entry) => number | null | undefined,
): Measure => ({
  name,
  unit,
  description,
  valueOf: (entry) => of(entry) ?? NaN,
});

export const CHI_SQUARE = measure('chi2', '', 'Reduced χ²', (entry) => currentResult(entry)?.reducedChiSquare);
export const COUNT_RATE = measure(
  'rate',
  'Hz',
  'Count rate; for a cross-correlation, the geometric mean of both',
  (entry) => effectiveCountRate(curveOf(entry)),
);
export const SIGNAL_TO_NOISE = measure(
  'snr',
  '',
  'Signal to noise: the amplitude over the scatter before the curve has halved',
  (entry) => currentResult(entry)?.quality?.signalToNoise,
);
export const NORMALISED_RESIDUAL = measure(
  'nrmsd',
  '',
  'Normalised residual: the root mean square residual over the amplitude',
  (entry) => currentResult(entry)?.quality?.normalisedResidual,
);

export function measureOf({ name, unit, description }: Quantity): Measure {
  return {
    name,
    unit,
    description,
    valueOf(entry, session) {
      const result = currentResult(entry);
      if (!result) return NaN;
      const own = result.parameters[name] ?? result.derived[name];
      if (!own)
        return inferencesOf(entry, session).items.find(({ quantity }) => quantity.name === name)?.estimate.value ?? NaN;
      const definition = resolveModel(entry.setup.model).parameters.find((parameter) => parameter.name === name);
      return definition && definition.unit !== unit ? NaN : own.value;
    },
  };
}

/** Every measure that the entries have. Curves of one model and channel have the same ones, so one of each is asked. */
export function measuresFor(entries: Entry[], session: Session): Measure[] {
  const references = referencesIn(session);
  const seen = new Map<unknown, Set<string>>();
  const quantities = new Map<string, Quantity>();
  for (const entry of entries) {
    const model = resolveModel(entry.setup.model);
    const kinds = seen.get(model) ?? new Set();
    const kind = `${entry.curve.correlation} ${entry.curve.countRates.length}`;
    if (!currentResult(entry) || kinds.has(kind)) continue;
    if (!references.includes(entry.id)) seen.set(model, kinds.add(kind));
    for (const { quantity } of reportedFor(entry, session)) quantities.set(quantityKey(quantity), quantity);
  }
  return [...[...quantities.values()].map(measureOf), CHI_SQUARE, COUNT_RATE, SIGNAL_TO_NOISE, NORMALISED_RESIDUAL];
}
