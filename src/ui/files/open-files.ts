import { proxy } from 'comlink';
import type { Setup } from '../../document/session';
import type { ReadOptions } from '../../formats/format';
import { blobAccess, type NamedBlob } from '../../workflow/open/blob-access';
import { openAll, type Opener } from '../../workflow/open/open-files';
import type { OpenedFile } from '../../workflow/open/opened-file';
import { pool } from '../fitting/workers';
import { catchUp, keepSource } from '../raw/sources';
import { notify } from '../state/notices';
import { loadTechniques } from '../state/panels';
import { track, type WorkContext } from '../state/work';
import { askAbout, batchesToSettle } from './import-questions';
import { showOpened } from './show-opened';

/** Smaller files are done before their progress would be seen. */
const SLOW_BYTES = 2 ** 20;

/** Parses in the workers, and gives what each file holds in the order of the files. Companions count as one. */
function parse(files: NamedBlob[], options: ReadOptions, { signal, report }: WorkContext): Promise<OpenedFile[][]> {
  const inWorker: Opener<NamedBlob> = async (accesses, reportShare) => {
    const group = accesses.map(({ name, content }) => ({ name, content }));
    const onProgress = group[0].content.size > SLOW_BYTES ? proxy(reportShare) : undefined;
    const opened = await pool.run(async (tasks, settle) => {
      const all = await tasks.open(group, options, onProgress);
      for (const one of all) if (one.type === 'raw') settle(one.origin.checksum);
      return all;
    }, signal);
    return opened.filter((one) => !isAwaitedSource(one, group));
  };
  return openAll(files.map(blobAccess), inWorker, { atOnce: pool.size, report });
}

/** Notes where raw data are. Those that the session was made from and has lost are not added a second time. */
function isAwaitedSource(opened: OpenedFile, dropped: NamedBlob[]): boolean {
  if (opened.type !== 'raw') return false;
  const unpacked = opened.unpacked?.map(({ name, bytes }) => ({ name, content: new Blob([bytes.slice()]) }));
  if (!keepSource(opened.origin.checksum, unpacked ?? dropped)) return false;
  notify('info', `${opened.origin.file} is the file that the session’s curves were made from.`);
  void catchUp();
  return true;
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

/** `own` is for these files alone. */
export async function openFiles(pending: NamedBlob[] | Promise<NamedBlob[]>, own?: Partial<Setup>): Promise<void> {
  const parsed = await track('Opening files', async (context) => {
    const files = await pending;
    return (await Promise.all([parse(files, {}, context), loadTechniques()]))[0];
  });
  if (parsed?.length === 0) notify('warning', 'There was no file to open.');
  if (parsed) showOpened(await settleGuesses(parsed.flat()), own);
}
