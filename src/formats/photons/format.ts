import { InputError } from '../../data/errors';
import type { PhotonStream, RandomAccess } from '../../data/photons';
import { Bytes } from '../binary/bytes';
import { Source } from '../source';
import type { SpcLayout } from './spc-layouts';

export const HEAD_BYTES = 4096;

export interface PhotonOptions {
  /** Seconds. */
  tick?: number;
  /** Seconds. */
  microBin?: number;
  layout?: SpcLayout;
  /** How much is read at a time. */
  pieceBytes: number;
}

export interface PhotonFormat {
  recognises(name: string, head: Uint8Array): boolean;
  /** The recognised file comes first, then its companions. */
  open(files: RandomAccess[], options: PhotonOptions): Promise<PhotonStream>;
}

export const fileError = (file: RandomAccess, cause: string): InputError => new InputError(`${file.name}: ${cause}`);

export function warn(warnings: string[], file: RandomAccess, message: string): void {
  const warning = `${file.name}: ${message}`;
  if (!warnings.includes(warning)) warnings.push(warning);
}

export async function readHead(file: RandomAccess, size = HEAD_BYTES): Promise<Bytes> {
  return new Bytes(new Source(file.name, await file.slice(0, Math.min(size, file.size))));
}

/** Null unless the value could be the unit or period of a clock: from a femtosecond to a second. */
export function clockTime(seconds: unknown): number | null {
  return typeof seconds === 'number' && seconds >= 1e-15 && seconds <= 1 ? seconds : null;
}

export const SCAN_WARNING =
  'This is an image or line scan. Its correlation shows the movement of the scanner as well as that of the sample.';
