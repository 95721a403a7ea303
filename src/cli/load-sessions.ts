import { dirname, resolve } from 'node:path';
import { InputError } from '../data/errors';
import { withoutUndefined } from '../data/without-undefined';
import { addCurves } from '../document/curve-edits';
import { emptySession, type Session } from '../document/session';
import { changeSetups, patchSetups, setModel, withModel, type Target } from '../document/setup-edits';
import type { ModelSpec } from '../fit/model/model-spec';
import { modelFromFile, resolveModel } from '../fit/model/resolve-model';
import type { ReadOptions } from '../formats/format';
import { forResponse } from '../techniques/lifetime/edits';
import { responseFor } from '../techniques/lifetime/jobs';
import { loadJob, tableOptionsFor } from '../workflow/analyse/job-file';
import { applyRecipe, readRecipe } from '../workflow/analyse/recipe';
import type { OpenedFile } from '../workflow/open/open-file';
import { curvesIn } from '../workflow/open/opened-curves';
import { openPaths, readBytes, warningsOf } from './files';
import { modelArgument, openOptionsOf, type ReadFlags } from './options';

export interface Loaded {
  session: Session;
  warnings: string[];
}

const modelBeside = (path: string, file: string) => modelFromFile(file, readBytes(resolve(dirname(path), file), file));

const photonsFor = ({ kind }: ReadOptions): object => (kind === 'decay' ? { decays: true, channels: [] } : {});

/** The curves of the model's own kind, or all if there are none: a table may be of another kind than it looks. */
function suitedTo(model: ModelSpec, { entries }: Session): Target {
  const { kind } = resolveModel(model);
  const suited = entries.filter(({ curve }) => curve.kind === kind || curve.kind === 'xy');
  return { ids: (kind && suited.length > 0 ? suited : entries).map(({ id }) => id) };
}

/** The session that the page would make of these files. */
export async function sessionFromFiles(
  paths: string[],
  options: ReadFlags & { model?: string; recipe?: string; irf?: string; step?: number },
): Promise<Loaded> {
  const model = options.model === undefined ? undefined : modelArgument(options.model);
  const kinds: ReadOptions = options.irf ? { kind: 'decay' } : model ? tableOptionsFor(model) : {};
  const opened = await openPaths(paths, { ...openOptionsOf(options, photonsFor(kinds)), ...kinds });
  const stored = opened.find((one) => one.type === 'session');
  let session = addCurves(stored?.session ?? emptySession(), opened.filter((one) => one !== stored).flatMap(curvesIn));
  if (!session.entries.some(({ included }) => included))
    throw new InputError(`${paths[0]}: There is no curve to fit. ${warningsOf(opened)[0] ?? ''}`.trim());
  const everyone = { ids: session.entries.map(({ id }) => id) };
  const { recipe: path } = options;
  const recipe = path
    ? readRecipe(path, readBytes(path), (file) => modelBeside(path, file))
    : opened.find((one) => one.type === 'recipe')?.recipe;
  if (recipe) session = applyRecipe(session, everyone, recipe);
  const chosen = model ?? opened.find((one) => one.type === 'model')?.model;
  if (chosen) session = setModel(session, suitedTo(chosen, session), chosen);
  if (options.step) session = patchSetups(session, everyone, { step: options.step });
  if (options.irf) {
    const files = {
      curves: async (file: string, own: ReadOptions) => (await openPaths([file], own)).flatMap(curvesIn),
    };
    const response = await responseFor({ file: paths[0], irf: options.irf }, files);
    session = changeSetups(session, suitedTo('decay-1exp', session), (setup) => ({
      ...withModel(setup, forResponse(setup.model, 'measured')),
      response,
    }));
  }
  return { session, warnings: warningsOf(opened) };
}

/** Reads each file once, however many jobs or curves name it. */
export function jobLoader(jobPath: string, defaults: ReadFlags): (json: unknown) => Promise<Loaded> {
  const cache = new Map<string, OpenedFile[]>();
  const beside = (file: string): string => resolve(dirname(jobPath), file);
  return async (json) => {
    const warnings = new Set<string>();
    const session = await loadJob(json, {
      model: (file) => modelBeside(jobPath, file),
      async curves(file, own) {
        const options = {
          ...openOptionsOf(defaults, photonsFor(own)),
          ...withoutUndefined(own),
        };
        const key = JSON.stringify([file, options]);
        let opened = cache.get(key);
        if (!opened) cache.set(key, (opened = await openPaths([beside(file)], options, file)));
        for (const warning of warningsOf(opened)) warnings.add(warning);
        return opened.flatMap(curvesIn);
      },
    });
    return { session, warnings: [...warnings] };
  };
}
