import { corpusBytes } from '../formats/corpus.fixtures';
import { readFile } from '../formats/read-file';
import { fitSession } from './fit-session';
import { loadJob } from './job-file';

/** Runs a job whose files are in a folder of the corpus. */
export async function runCorpusJob(folder, json) {
  const curves = async (file, options) =>
    (await readFile(file, corpusBytes(`${folder}/${file}`), options)).curves.map((curve) => ({
      curve,
      origin: { file },
    }));
  return fitSession(await loadJob(json, { curves })).result;
}
