import { counted, InputError } from '../../data/errors';
import type { ReadOptions } from '../../formats/format';
import { LIMITS } from '../../formats/limits';
import type { OpenedFile } from '../../session/open-file';
import { pool } from '../fitting/workers';
import { notify } from '../state/notices';
import { track, type WorkContext } from '../state/work';
import { adoptFiles } from './adopt-files';
import type { NamedFile } from './dropped-files';
import { askAbout, batchesToSettle } from './import-questions';

/** Parses in the workers, and gives what each file holds in the order of the files. */
async function parse(
  files: NamedFile[],
  options: ReadOptions,
  { signal, report }: WorkContext,
): Promise<OpenedFile[][]> {
  const parsed: OpenedFile[][] = [];
  let next = 0;
  let curves = 0;
  async function work(): Promise<void> {
    for (let i = next++; i < files.length; i = next++) {
      parsed[i] = await pool.run((tasks) => tasks.open(files[i].name, files[i].content, options), signal);
      for (const opened of parsed[i]) curves += opened.type === 'curves' ? opened.reading.curves.length : 0;
      if (curves > LIMITS.curves)
        throw new InputError(`They hold more than the limit of ${counted(LIMITS.curves, 'curve')}.`);
      report(i / files.length);
    }
  }
  await Promise.all(Array.from({ length: pool.size }, work));
  return parsed;
}

/** Puts every guess before the user, and reads again the tables whose guesses they changed. */
async function settleGuesses(opened: OpenedFile[]): Promise<OpenedFile[]> {
  const batches = batchesToSettle(opened);
  if (batches.length === 0) return opened;
  const answers = await askAbout(batches);
  const settled = opened.map((one) => [one]);
  for (const [i, { files, layout }] of batches.entries()) {
    const choices = answers[i];
    if (choices === layout.choices) continue;
    const again = choices && (await track('Reading the tables', (context) => parse(files, choices, context)));
    files.forEach(({ position }, k) => (settled[position] = again?.[k] ?? []));
  }
  return settled.flat();
}

export async function openFiles(pending: NamedFile[] | Promise<NamedFile[]>): Promise<void> {
  const parsed = await track('Opening files', async (context) => parse(await pending, {}, context));
  if (parsed?.length === 0) notify('warning', 'There was no file to open.');
  if (parsed) adoptFiles(await settleGuesses(parsed.flat()));
}
