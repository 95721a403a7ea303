import { corpusBytes } from '../../formats/corpus.fixtures';
import { readFile } from '../../formats/read-file';
import { fitSession } from './fit-session';
import { loadJob } from './job-file';

/** A job whose files are in a folder of the corpus. */
export function loadCorpusJob(folder, json) {
  const curves = async (file, options) =>
    (await readFile(file, corpusBytes(`${folder}/${file}`), options)).curves.map((curve) => ({
      curve,
      origin: { file },
    }));
  return loadJob(json, { curves });
}

export const runCorpusJob = async (folder, json) => fitSession(await loadCorpusJob(folder, json)).result;
