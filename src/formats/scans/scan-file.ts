import type { Carpet } from '../../data/photons';
import { LIMITS, megabytes } from '../limits';
import type { Source } from '../source';

export const PAGE_ROLES = ['lines', 'channels'] as const;
export type PageRole = (typeof PAGE_ROLES)[number];

export interface ScanFile {
  format: string;
  carpets: Carpet[];
  /** What the pages were taken for; null where the file leaves no choice. */
  pages: PageRole | null;
}

const MOST_COLUMNS = 4096;
export const MOST_CHANNELS = 64;

export function timeOrNull(seconds: unknown): number | null {
  return typeof seconds === 'number' && seconds >= 1e-9 && seconds <= 1e4 ? seconds : null;
}

/** Call it before making room for the pixels. */
export function checkSize(source: Source, columns: number, lines: number, bytes: number): void {
  if (!(columns >= 1 && lines >= 1)) throw source.error('It holds no pixels.');
  if (columns > MOST_COLUMNS)
    throw source.error(`It has over ${MOST_COLUMNS} columns. Time must run down the image: transpose it if need be.`);
  if (lines > LIMITS.lines) throw source.error(`It has over ${LIMITS.lines.toLocaleString('en')} lines.`);
  if (!(bytes <= LIMITS.fileBytes))
    throw source.error(`It unpacks to more than the limit of ${megabytes(LIMITS.fileBytes)}.`);
}

export const PIXELS = {
  u8: { Counts: Uint8Array, size: 1, get: 'getUint8' },
  u16: { Counts: Uint16Array, size: 2, get: 'getUint16' },
  u32: { Counts: Uint32Array, size: 4, get: 'getUint32' },
  f32: { Counts: Float32Array, size: 4, get: 'getFloat32' },
  i16: { Counts: Float32Array, size: 2, get: 'getInt16' },
} as const;
export type Pixel = (typeof PIXELS)[keyof typeof PIXELS];

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
