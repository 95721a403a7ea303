import { dirname, resolve } from 'node:path';
import { decodeText } from '../data/decode-text';
import { InputError, messageOf } from '../data/errors';
import type { Job } from '../fit/job';
import type { Result } from '../fit/result';
import { runJob } from '../fit/run-job';
import type { ReadOptions } from '../formats/format';
import { addCurves } from '../session/curve-edits';
import { delimitedText } from '../session/delimited';
import { loadJob, type CurveLoader } from '../session/job-file';
import type { OpenedFile } from '../session/open-file';
import { curvesIn } from '../session/opened-curves';
import { requestOf } from '../session/requests';
import { resultTable, type FittedCurve } from '../session/result-table';
import { emptySession } from '../session/session';
import { setModel } from '../session/setup-edits';
import { openPaths, readBytes, warningsOf } from './files';
import { modelArgument } from './options';
import { printJson, printWarnings } from './print';
import { printFits } from './print-fits';

interface FitArguments extends ReadOptions {
  model?: string;
  json?: boolean;
  csv?: boolean;
}

interface LoadedJob {
  job: Job;
  files: string[];
  warnings: Set<string>;
}

interface Outcome {
  result: Result & { warnings: string[] };
  fits: FittedCurve[];
}

/** The job that the page would make of these files. */
async function jobFromFiles(paths: string[], options: FitArguments): Promise<LoadedJob> {
  const model = options.model === undefined ? undefined : modelArgument(options.model);
  const opened = await openPaths(paths, options);
  const warnings = new Set(warningsOf(opened));
  let session = addCurves(emptySession(), opened.flatMap(curvesIn));
  if (model) session = setModel(session, { ids: session.entries.map(({ id }) => id) }, model);
  const job = { ...session.options, curves: session.entries.map(requestOf) };
  return { job, files: session.entries.map(({ origin }) => origin.file), warnings };
}

/** Reads each file once, however many jobs or curves name it. */
function jobLoader(jobPath: string, defaults: ReadOptions): (json: unknown) => Promise<LoadedJob> {
  const cache = new Map<string, OpenedFile[]>();
  return async (json) => {
    const warnings = new Set<string>();
    const load: CurveLoader = async (file, own) => {
      const options = {
        ...defaults,
        ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)),
      };
      const key = JSON.stringify([file, options]);
      let opened = cache.get(key);
      if (!opened) cache.set(key, (opened = await openPaths([resolve(dirname(jobPath), file)], options, file)));
      for (const warning of warningsOf(opened)) warnings.add(warning);
      return opened.flatMap(curvesIn);
    };
    return { ...(await loadJob(json, load)), warnings };
  };
}

function run({ job, files, warnings }: LoadedJob): Outcome {
  const result = runJob(job);
  if (result.curves.every(({ status }) => status === 'failed')) {
    const [{ name, reason }] = result.curves;
    throw new InputError(`${files[0]}, curve "${name}": ${reason}`);
  }
  const fits = result.curves.map((curve, i) => ({ file: files[i], request: job.curves[i], result: curve }));
  return { result: { ...result, warnings: [...warnings] }, fits };
}

function print(outcomes: Outcome[], json: unknown, options: FitArguments): void {
  if (options.json) return printJson(json);
  const fits = outcomes.flatMap((outcome) => outcome.fits);
  if (options.csv) process.stdout.write(delimitedText(resultTable(fits)));
  else if (fits.length > 0) printFits(fits);
  printWarnings(new Set(outcomes.flatMap(({ result }) => result.warnings)));
}

function readJson(path: string): unknown {
  const text = decodeText(readBytes(path));
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path}: This is not valid JSON (${messageOf(error)}).`);
  }
}

async function fitJobFile(path: string, options: FitArguments): Promise<void> {
  const json = readJson(path);
  const load = jobLoader(path, options);
  const jobs: unknown[] = Array.isArray(json) ? json : [json];
  const outcomes: Outcome[] = [];
  const printed: unknown[] = [];
  const errors: string[] = [];
  for (const [i, job] of jobs.entries()) {
    try {
      outcomes.push(run(await load(job)));
      printed.push(outcomes[outcomes.length - 1].result);
    } catch (error) {
      printed.push({ error: messageOf(error) });
      errors.push(`${path}${Array.isArray(json) ? `, job ${i + 1}` : ''}: ${messageOf(error)}`);
    }
  }
  if (Array.isArray(json) || outcomes.length > 0) print(outcomes, Array.isArray(json) ? printed : printed[0], options);
  if (outcomes.length === 0) throw new InputError(errors[0] ?? `${path}: The list holds no job.`);
  if (!options.json) printWarnings(errors);
}

export async function fit(paths: string[], options: FitArguments): Promise<void> {
  if (paths.length === 1 && /\.json$/i.test(paths[0])) {
    if (options.model) throw new InputError(`${paths[0]}: A job names its own model. Leave out --model.`);
    return fitJobFile(paths[0], options);
  }
  const outcome = run(await jobFromFiles(paths, options));
  print([outcome], outcome.result, options);
}
