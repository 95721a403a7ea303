import type { Curve } from '../../../data/curve';
import { InputError, quoted } from '../../../data/errors';
import { scaled } from '../../../data/units';
import type { Setup } from '../../../document/session';
import type { Weighting } from '../../../fit/job';
import type { ModelSpec } from '../../../fit/model/model-spec';
import { resolveModel } from '../../../fit/model/resolve-model';
import type { Source } from '../../../formats/source';
import { channelKeys } from '../background';
import { PYCORRFIT_BUILTINS, PYCORRFIT_UNITS } from '../model-files/pycorrfit-builtins';
import { DEFAULT_MODEL } from '../models/confocal-models';
import type { PyCorrFitPage, PyCorrFitSession } from './pycorrfit-session';

type Stored = Pick<PyCorrFitPage, 'modelId' | 'modelText' | 'values' | 'free' | 'bounds'>;

/** Old versions stored λ and NA in place of σ, and model 6022 had a depth that it never used. */
function modernised(page: Stored, names: string[]): Stored {
  const without = (at: number, from: Stored): Stored => ({
    ...from,
    values: from.values.toSpliced(at, 1),
    free: from.free.toSpliced(at, 1),
    bounds: from.bounds.toSpliced(at, 1),
  });
  const [surplus, sigma] = [page.values.length - names.length, names.indexOf('sigma')];
  const hasDepth = page.modelId === 6022 && surplus > 0;
  const hasOptics = sigma >= 0 && surplus > (hasDepth ? 1 : 0);
  const merged = hasOptics
    ? without(sigma + 1, {
        ...page,
        values: page.values.with(sigma, (0.21 * page.values[sigma]) / page.values[sigma + 1]),
      })
    : page;
  return hasDepth ? without(4, merged) : merged;
}

/** Our model and settings for one of PyCorrFit's. Throws an InputError where there is none. */
export function translateModel(page: Stored): Pick<Setup, 'model' | 'parameters'> {
  const builtIn = PYCORRFIT_BUILTINS[page.modelId];
  if (!builtIn && !page.modelText) {
    throw new InputError(
      page.modelId === 6021 ? 'model 6021, which diverges for some rates' : `model ${page.modelId}, which is not known`,
    );
  }
  const model: ModelSpec = builtIn?.[0] ?? { name: `Model ${page.modelId}`, source: page.modelText ?? '' };
  const definitions = resolveModel(model).parameters;
  const names = builtIn?.[1].split(' ') ?? definitions.map(({ name }) => name);
  const { values, free, bounds } = modernised(page, names);
  if (values.length !== names.length)
    throw new InputError(`model ${page.modelId}, as it has ${values.length} values for ${names.length} parameters`);

  const parameters: Setup['parameters'] = {};
  names.forEach((marked, i) => {
    const name = marked.replace('~', '');
    const factor =
      (builtIn && PYCORRFIT_UNITS[definitions.find((definition) => definition.name === name)?.unit ?? '']) ?? 1;
    const ours = (value: number): number => (name === marked ? scaled(value, factor) : 1 - value);
    const [min, max] = (bounds[i] ?? [0, 0]).map(ours).sort((a, b) => a - b);
    // Equal bounds stand for the model's own.
    parameters[name] = { value: ours(values[i]), fixed: !free[i], ...(min < max && { min, max }) };
  });
  return { model, parameters };
}

function weightsOf({ weighting }: PyCorrFitPage, curve: Curve): Weighting {
  return (['none', 'spline', 'model'] as const).at(weighting) ?? (curve.sigma ? 'sigma' : 'best');
}

/** The setup of each page. Whatever cannot be carried over becomes a warning. */
export function setupsFromPyCorrFit(source: Source, curves: Curve[], { pages, comment }: PyCorrFitSession): Setup[] {
  if (comment && !comment.startsWith('You may enter some information'))
    source.warn(`Not carried over: the comment ${quoted(comment)}.`);
  return pages.map((page, i) => {
    const curve = curves[i];
    const lost = (what: string): void => source.warn(`Not carried over for ${quoted(curve.name)}: ${what}.`);
    let fitting: Pick<Setup, 'model' | 'parameters'> = { model: DEFAULT_MODEL, parameters: {} };
    try {
      fitting = translateModel(page);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      lost(error.message.replace(/\.$/, ''));
    }
    if (page.weighting === 1 || page.weighting === 2)
      lost('the window and knots of the weights, which Tauscope chooses itself');
    if (page.weighting > 2 && !curve.sigma) lost('the external weights');
    if (page.algorithm !== 'Lev-Mar')
      lost(`the algorithm ${quoted(page.algorithm)}; here it is chosen for the whole session`);
    if (page.normalised) lost('the normalisation of the plot');
    if (page.fittedGlobally) lost('the global fit; tick G for the shared parameters');
    const background = Object.fromEntries(channelKeys(curve).map((key, k) => [key, page.backgrounds[k] ?? 0]));
    return {
      ...fitting,
      range: page.range,
      weights: weightsOf(page, curve),
      ...(page.backgrounds.some(Boolean) && { background }),
    };
  });
}
