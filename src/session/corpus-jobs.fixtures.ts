import { runJob } from '../fit/run-job';
import { corpusBytes } from '../formats/corpus.fixtures';
import { loadJob } from './job-file';
import { curvesIn, openFile } from './open-file';

/** Runs a job whose files are in a folder of the corpus. */
export async function runCorpusJob(folder, json) {
  const load = async (file, options) => curvesIn(await openFile(file, corpusBytes(`${folder}/${file}`), options));
  return runJob((await loadJob(json, load)).job);
}
