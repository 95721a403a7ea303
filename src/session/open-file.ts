import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { ReadOptions } from '../formats/format';
import { readFile, type FileReading } from '../formats/read-file';
import type { OpenedCurve } from './curve-edits';
import type { Origin, Session } from './session';
import { isSessionFile, readSessionFile } from './session-file';

export type OpenedFile =
  { type: 'curves'; origin: Origin; reading: FileReading } | { type: 'session'; file: string; session: Session };

/** Whatever a dropped file turns out to be. Throws an InputError that names the file and the cause. */
export async function openFile(file: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<OpenedFile> {
  if (isSessionFile(file, bytes)) return { type: 'session', file, session: readSessionFile(file, bytes) };
  const reading = await readFile(file, bytes, options);
  return { type: 'curves', reading, origin: { file, format: reading.format, checksum: bytesToHex(sha256(bytes)) } };
}

export function curvesIn(opened: OpenedFile): OpenedCurve[] {
  if (opened.type === 'session') return opened.session.entries;
  return opened.reading.curves.map((curve) => ({ curve, origin: opened.origin }));
}
