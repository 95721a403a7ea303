import { proxy } from 'comlink';
import { counted, InputError } from '../../data/errors';
import type { Setup } from '../../document/session';
import type { ReadOptions } from '../../formats/format';
import { LIMITS } from '../../formats/limits';
import { groupCompanions } from '../../formats/photons/open-photons';
import type { OpenedFile } from '../../workflow/open/open-file';
import { curvesIn } from '../../workflow/open/opened-curves';
import { blobAccess } from '../../workflow/workers/blob-access';
import { pool } from '../fitting/workers';
import { catchUp, keepSource } from '../raw/sources';
import { notify } from '../state/notices';
import { track, type WorkContext } from '../state/work';
import { adoptFiles } from './adopt-files';
import type { NamedFile } from './dropped-files';
import { askAbout, batchesToSettle } from './import-questions';

/** Smaller files are done before their progress would be seen. */
const SLOW_BYTES = 2 ** 20;

/** Parses in the workers, and gives what each file holds in the order of the files. Companions count as one. */
async function parse(
  files: NamedFile[],
  options: ReadOptions,
  { signal, report }: WorkContext,
): Promise<OpenedFile[][]> {
  const groups = (await groupCompanions(files.map(blobAccess))).map((group) =>
    group.map(({ name, content }) => ({ name, content })),
  );
  const parsed: OpenedFile[][] = [];
  let [next, finished, curves] = [0, 0, 0];
  async function work(): Promise<void> {
    for (let i = next++; i < groups.length; i = next++) {
      const isSlow = groups[i][0].content.size > SLOW_BYTES;
      const onProgress = isSlow ? proxy((done: number) => report((finished + done) / groups.length)) : undefined;
      const opened = await pool.run((tasks) => tasks.open(groups[i], options, onProgress), signal);
      parsed[i] = opened.filter((one) => !isAwaitedSource(one, groups[i]));
      curves += opened.flatMap(curvesIn).length;
      if (curves > LIMITS.curves)
        throw new InputError(`They hold more than the limit of ${counted(LIMITS.curves, 'curve')}.`);
      report(++finished / groups.length);
    }
  }
  await Promise.all(Array.from({ length: pool.size }, work));
  return parsed;
}

/** Notes where raw data are. Those that the session was made from and has lost are not added a second time. */
function isAwaitedSource(opened: OpenedFile, dropped: NamedFile[]): boolean {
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
export async function openFiles(pending: NamedFile[] | Promise<NamedFile[]>, own?: Partial<Setup>): Promise<void> {
  const parsed = await track('Opening files', async (context) => parse(await pending, {}, context));
  if (parsed?.length === 0) notify('warning', 'There was no file to open.');
  if (parsed) adoptFiles(await settleGuesses(parsed.flat()), own);
}
