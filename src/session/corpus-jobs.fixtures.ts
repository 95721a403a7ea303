import { runJob } from '../fit/run-job';
import { corpusBytes } from '../formats/corpus.fixtures';
import { readFile } from '../formats/read-file';
import { loadJob } from './job-file';

/** Runs a job whose files are in a folder of the corpus. */
export async function runCorpusJob(folder, json) {
  const load = async (file, options) =>
    (await readFile(file, corpusBytes(`${folder}/${file}`), options)).curves.map((curve) => ({ curve }));
  return runJob((await loadJob(json, load)).job);
}
