import { dirname, resolve } from 'node:path';
import { modelFromFile } from '../fit/model/resolve-model';
import { jobLoader, sessionFromFiles, type Loaded, type OpenPaths } from '../workflow/analyse/from-files';
import { readRecipe } from '../workflow/analyse/recipe';
import { openPaths, readBytes } from './files';
import { modelArgument, openOptionsOf, type ReadFlags } from './options';

export interface FitFlags extends ReadFlags {
  model?: string;
  recipe?: string;
}

const beside = (path: string, file: string): string => resolve(dirname(path), file);
const modelBeside = (path: string) => (file: string) => modelFromFile(file, readBytes(beside(path, file), file));

export const isJobFile = (paths: string[]): boolean => paths.length === 1 && /\.json$/i.test(paths[0]);

export async function loadFiles(paths: string[], flags: FitFlags): Promise<Loaded> {
  const model = flags.model === undefined ? undefined : modelArgument(flags.model);
  const recipe = flags.recipe
    ? readRecipe(flags.recipe, readBytes(flags.recipe), modelBeside(flags.recipe))
    : undefined;
  return sessionFromFiles(paths, { model, recipe, options: await openOptionsOf(flags), flags }, openPaths);
}

/** The files that a job names are looked for beside it. */
export async function loaderOfJobsIn(path: string, flags: ReadFlags): Promise<ReturnType<typeof jobLoader>> {
  const open: OpenPaths = ([file], options) => openPaths([beside(path, file)], options, file);
  return jobLoader(await openOptionsOf(flags), open, modelBeside(path));
}
