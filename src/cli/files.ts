import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../data/errors';
import type { ReadOptions } from '../formats/format';
import { LIMITS, megabytes } from '../formats/limits';
import { describeGuesses } from '../formats/table/table';
import { openFile, type OpenedFile } from '../session/open-file';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'You have no permission to read it.',
};

export function readBytes(path: string, shownAs = path): Uint8Array {
  try {
    if (statSync(path).size <= LIMITS.fileBytes) return readFileSync(path);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`${shownAs}: ${CAUSES[code] ?? message}`);
  }
  throw new InputError(`${shownAs}: It is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`);
}

export function openPath(path: string, options: ReadOptions, shownAs = path): Promise<OpenedFile> {
  return openFile(shownAs, readBytes(path, shownAs), options);
}

/** The file's own warnings, and every guess that the page would have shown in its import preview. */
export function warningsOf(opened: OpenedFile): string[] {
  if (opened.type !== 'curves') return [];
  const { file, table, warnings } = opened.reading;
  return [...warnings, ...(table ? describeGuesses(table).map((guess) => `${file}: ${guess}`) : [])];
}
