import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { counted, InputError, messageOf } from '../data/errors';
import { isClutter } from '../formats/archive';
import type { ReadOptions } from '../formats/format';
import { checkFileSize, LIMITS, megabytes } from '../formats/limits';
import { isBundle, readSource, sourceOf, type FileReading } from '../formats/read-file';
import type { Source } from '../formats/source';
import { isModelFile, LARGEST_MODEL_FILE } from '../models/files/model-file';
import { modelFromFile, type ModelSpec } from '../models/model-spec';
import { setupsFromPyCorrFit } from './from-pycorrfit';
import { curvesIn } from './opened-curves';
import { looksLikeRecipe, readRecipe, type Recipe } from './recipe';
import type { Origin, Session, Setup } from './session';
import { isSessionFile, readSessionFile } from './session-file';

/** A file wherever it is: on disk, in a drop or in an archive. */
export interface FileHandle {
  name: string;
  size: number;
  read(): Promise<Uint8Array>;
}

export type OpenedFile =
  /** A table with guesses keeps its `bytes`, so that it can be read again once the user has settled them. */
  | { type: 'curves'; origin: Origin; reading: FileReading; setups?: Setup[]; bytes?: Uint8Array }
  | { type: 'session'; file: string; session: Session }
  | { type: 'model'; file: string; model: ModelSpec }
  | { type: 'recipe'; file: string; recipe: Recipe }
  | { type: 'error'; message: string };

/** What archives within archives may still unpack to. */
interface Budget {
  bytes: number;
  files: number;
  curves: number;
}

async function openSingle(source: Source, options: ReadOptions): Promise<OpenedFile> {
  const { name: file, bytes } = source;
  if (isSessionFile(file, bytes)) return { type: 'session', file, session: readSessionFile(file, bytes) };
  if (looksLikeRecipe(source.head)) return { type: 'recipe', file, recipe: readRecipe(file, bytes) };
  if (bytes.length <= LARGEST_MODEL_FILE && isModelFile(source.head))
    return { type: 'model', file, model: modelFromFile(file, bytes) };
  const reading = await readSource(source, options);
  const setups = reading.pycorrfit && setupsFromPyCorrFit(source, reading.curves, reading.pycorrfit);
  const origin = { file, format: reading.format, checksum: bytesToHex(sha256(bytes)) };
  return { type: 'curves', reading, origin, setups, bytes: reading.table?.guessed.length ? bytes : undefined };
}

function spend(budget: Budget, { name, members }: Source, depth: number): void {
  budget.bytes -= members.reduce((total, { size }) => total + size, 0);
  budget.files -= members.length;
  const excess =
    (depth >= LIMITS.archiveDepth && `Archives are nested more than ${LIMITS.archiveDepth} deep`) ||
    (budget.bytes < 0 && `The archives unpack to more than ${megabytes(LIMITS.unpackedBytes)}`) ||
    (budget.files < 0 && `The archives hold more than ${counted(LIMITS.files, 'file')}`);
  if (excess) throw new InputError(`${name}: ${excess}, which is the limit.`);
}

async function* openNested(
  file: FileHandle,
  options: ReadOptions,
  budget: Budget,
  depth: number,
): AsyncGenerator<OpenedFile> {
  try {
    checkFileSize(file.name, file.size);
    const source = await sourceOf(file.name, await file.read());
    if (!isBundle(source)) {
      const opened = await openSingle(source, options);
      budget.curves -= curvesIn(opened).length;
      return yield opened;
    }
    spend(budget, source, depth);
    const members = source.members.filter(({ name }) => !isClutter(name));
    if (members.length === 0) throw source.error('The archive is empty.');
    for (const member of members) {
      if (budget.curves <= 0)
        throw source.error(`It holds more than the limit of ${counted(LIMITS.curves, 'curve')}. The rest is left out.`);
      yield* openNested({ ...member, name: `${file.name}/${member.name}` }, options, budget, depth + 1);
    }
  } catch (error) {
    const message =
      error instanceof InputError ? error.message : `${file.name}: It could not be read (${messageOf(error)}).`;
    yield { type: 'error', message };
  }
}

/** Whatever a file turns out to be; for an archive, each file in it. One that cannot be used gives an error in its place. */
export async function openFile(file: FileHandle, options: ReadOptions = {}): Promise<OpenedFile[]> {
  const budget = { bytes: LIMITS.unpackedBytes, files: LIMITS.files, curves: LIMITS.curves };
  const all: OpenedFile[] = [];
  for await (const opened of openNested(file, options, budget, 0)) all.push(opened);
  return all;
}
