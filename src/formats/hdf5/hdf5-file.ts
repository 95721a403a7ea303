import { InputError, messageOf, quoted } from '../../data/errors';
import type { RandomAccess } from '../../data/photons';
import { startsWith } from '../binary/bytes';
import { blockReader } from './block-reader';
import { Hdf5Contents } from './hdf5-contents';
import { loadLibrary, type ReadInto } from './library';

const SIGNATURE = '\x89HDF\r\n\x1a\n';
/** The signature is at 0 or, after a user block, at 512 or a doubling of that. */
const nextPlace = (at: number): number => 2 * at || 512;

/** A user block can be longer than the head, and then only the name tells. MAT files of version 7.3 are left out. */
export function isHdf5(name: string, head: Uint8Array): boolean {
  if (startsWith(head, 'MATLAB')) return false;
  for (let at = 0; at < head.length; at = nextPlace(at)) if (startsWith(head.subarray(at), SIGNATURE)) return true;
  return /\.(h5|hdf5?)$/i.test(name);
}

export interface Hdf5File {
  /** Not 0 only where the file cannot be read piecewise, as in an archive. */
  bytesHeld: number;
  /** The file is open only during the call, so nothing is left to close. Every failure is an InputError. */
  use<Value>(read: (contents: Hdf5Contents) => Value): Value;
}

async function hasSignature(file: RandomAccess): Promise<boolean> {
  for (let at = 0; at < file.size; at = nextPlace(at))
    if (startsWith(await file.slice(at, at + SIGNATURE.length), SIGNATURE)) return true;
  return false;
}

async function piecesOf(file: RandomAccess): Promise<(from: number, to: number) => Uint8Array> {
  if (file.sliceSync) return file.sliceSync;
  const whole = await file.slice(0, file.size);
  return (from, to) => whole.subarray(from, to);
}

export async function openHdf5(file: RandomAccess): Promise<Hdf5File> {
  if (!(await hasSignature(file))) throw new InputError(`${file.name}: It is not an HDF5 file, or it is damaged.`);
  const [library, slice] = await Promise.all([loadLibrary(), piecesOf(file)]);

  function use<Value>(read: (contents: Hdf5Contents) => Value): Value {
    const readInto = blockReader(slice);
    let failure: unknown;
    // An exception must not pass through the library, which could not tidy up after it.
    const guarded: ReadInto = (into, position) => {
      try {
        return readInto(into, position);
      } catch (error) {
        failure ??= error;
        return 0;
      }
    };
    const { path, unmount } = library.mount(file.size, guarded);
    let contents: Hdf5Contents | undefined;
    try {
      contents = new Hdf5Contents(library, path, file.name);
      const value = read(contents);
      if (failure) throw failure;
      return value;
    } catch (error) {
      const cause = failure ?? error;
      if (cause instanceof InputError) throw cause;
      throw new InputError(`${file.name}: The HDF5 file is truncated or damaged: ${quoted(messageOf(cause))}.`);
    } finally {
      contents?.close();
      unmount();
    }
  }
  return { bytesHeld: file.sliceSync ? 0 : file.size, use };
}
