import { InputError, messageOf, quoted } from '../data/errors';
import type { FittedSession } from '../workflow/analyse/fit-session';
import type { Loaded } from '../workflow/analyse/from-files';
import { delimitedText } from '../workflow/export/delimited';
import { joinTables, resultTable } from '../workflow/export/result-table';
import { readJson } from './files';
import { isJobFile, loadFiles, loadJobs, type FitFlags } from './load-sessions';
import { printJson, printWarnings } from './print';
import { printFits } from './print-fits';
import { threadedFitter } from './threads';

interface FitArguments extends FitFlags {
  csv?: boolean;
  threads: number;
}

type Outcome = FittedSession & { warnings: string[] };

type Fitter = ReturnType<typeof threadedFitter>;

async function run({ session, warnings }: Loaded, fitter: Fitter): Promise<Outcome> {
  const fitted = await fitter.fit(session);
  if (fitted.result.curves.every(({ status }) => status === 'failed')) {
    const [{ name, reason }] = fitted.result.curves;
    throw new InputError(
      `${session.entries.find(({ included }) => included)?.origin.file}, curve ${quoted(name)}: ${reason}`,
    );
  }
  return { ...fitted, warnings };
}

const asJson = ({ result, warnings }: Outcome) => ({ ...result, warnings });

function printText(outcomes: Outcome[], { csv }: FitArguments): void {
  const tables = (): ReturnType<typeof resultTable>[] =>
    outcomes.map(({ session }) =>
      resultTable(
        session.entries.filter(({ included }) => included),
        session,
      ),
    );
  if (csv) process.stdout.write(delimitedText(joinTables(tables())));
  else for (const { session } of outcomes) printFits(session);
  printWarnings(new Set(outcomes.flatMap(({ warnings }) => warnings)));
}

async function fitJobFile(path: string, options: FitArguments, fitter: Fitter): Promise<void> {
  const json = readJson(path);

  const isList = Array.isArray(json);
  const tries: (Outcome | { error: string })[] = [];
  for (const loaded of await loadJobs(path, isList ? json : [json], options))
    tries.push(
      'error' in loaded ? loaded : await run(loaded, fitter).catch((error: unknown) => ({ error: messageOf(error) })),
    );

  const outcomes = tries.filter((one) => 'result' in one);
  const errors = tries.flatMap((one, i) =>
    'error' in one ? `${path}${isList ? `, job ${i + 1}` : ''}: ${one.error}` : [],
  );
  const printed = tries.map((one) => ('error' in one ? one : asJson(one)));
  if (options.json && (isList || outcomes.length > 0)) printJson(isList ? printed : printed[0]);
  if (outcomes.length === 0) throw new InputError(errors[0] ?? `${path}: The list holds no job.`);
  if (options.json) return;
  printText(outcomes, options);
  printWarnings(errors);
}

async function fitFiles(paths: string[], options: FitArguments, fitter: Fitter): Promise<void> {
  if (isJobFile(paths)) {
    if (options.model || options.recipe)
      throw new InputError(`${paths[0]}: A job names its own model. Leave out --model and --recipe.`);
    return fitJobFile(paths[0], options, fitter);
  }
  const outcome = await run(await loadFiles(paths, options), fitter);
  if (options.json) printJson(asJson(outcome));
  else printText([outcome], options);
}

export function fit(paths: string[], options: FitArguments): Promise<void> {
  const fitter = threadedFitter(options.threads);
  return fitFiles(paths, options, fitter).finally(fitter.close);
}
