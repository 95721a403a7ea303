import { InputError, quoted } from '../data/errors';
import { formatQuantity } from '../data/format-number';
import { symbolText } from '../formula/symbol';
import { packedMap } from '../numerics/packed-map';
import { clamp } from '../numerics/summary';
import type { FitRequest, ParameterSetting } from './job';
import type { Model, ParameterDefinition } from './model/model';

export type FullSetting = Required<ParameterSetting>;

/** Fills in the model's defaults. A default bound gives way to whatever the user gave. */
export function fullSetting(definition: ParameterDefinition, given: ParameterSetting = {}): FullSetting {
  const { value = null, fixed = definition.fixed, global = definition.global } = given;
  const lowest = Math.min(value ?? Infinity, given.max ?? Infinity);
  const highest = Math.max(value ?? -Infinity, given.min ?? -Infinity);
  const min = given.min ?? (lowest < definition.min && definition.positive ? 0 : Math.min(definition.min, lowest));
  const max =
    given.max ?? (highest > definition.max && definition.positive ? Infinity : Math.max(definition.max, highest));
  return { value: value ?? (fixed ? clamp(definition.value, min, max) : null), fixed, global, min, max };
}

function checked(definition: ParameterDefinition, setting: FullSetting): FullSetting {
  const { value, fixed, min, max } = setting;
  if (min > max) {
    const [lower, upper] = [min, max].map((bound) => formatQuantity(bound, definition.unit));
    const name = symbolText(definition.name);
    throw new InputError(
      `The lower bound of ${name} (${lower}) is above its upper bound (${upper}). Change one of them.`,
    );
  }
  if (value !== null && !Number.isFinite(value)) {
    throw new InputError(`The value of ${symbolText(definition.name)} is not a finite number.`);
  }
  if (fixed) return setting;
  if (min === max) return { ...setting, value: min, fixed: true };
  if (definition.positive && max <= 0) {
    throw new InputError(
      `${symbolText(definition.name)} must be above 0, but its upper bound is not. Raise the bound.`,
    );
  }
  if (value === null) return setting;
  const start = clamp(value, min, max);
  return { ...setting, value: definition.positive && start <= 0 ? null : start };
}

/** Shares that are fixed leave less room for the free ones. */
function limitShares(model: Model, settings: FullSetting[]): void {
  const taken = model.shares.reduce((total, i) => total + (settings[i].fixed ? (settings[i].value ?? 0) : 0), 0);
  if (taken > 1 + 1e-12) throw new InputError('The fixed fractions add up to more than 1. Lower one of them.');
  for (const i of model.shares) {
    if (settings[i].fixed || taken === 0) continue;
    settings[i] = checked(model.parameters[i], {
      ...settings[i],
      max: Math.min(settings[i].max, Math.max(0, 1 - taken)),
    });
  }
}

/** A checked setting for each parameter of the model, in its order. */
export function settingsFor(model: Model, given: FitRequest['parameters'] = {}): FullSetting[] {
  for (const name in given) {
    if (model.formula.parameters.includes(name)) continue;
    throw new InputError(`The model has no parameter ${quoted(name)}. It has ${model.formula.parameters.join(', ')}.`);
  }
  const settings = packedMap(model.parameters, (definition) =>
    checked(definition, fullSetting(definition, given[definition.name])),
  );
  limitShares(model, settings);
  return settings;
}
