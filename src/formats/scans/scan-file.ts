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
  /** Where the scan is stored as frames of several lines, and the file gives the time from one to the next. */
  frames?: { lines: number; seconds: number };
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

export interface Pixel {
  Counts: new (length: number) => Carpet['counts'];
  size: number;
  get(view: DataView, at: number, little: boolean): number;
}

export const PIXELS = {
  u8: { Counts: Uint8Array, size: 1, get: (view, at) => view.getUint8(at) },
  u16: { Counts: Uint16Array, size: 2, get: (view, at, little) => view.getUint16(at, little) },
  u32: { Counts: Uint32Array, size: 4, get: (view, at, little) => view.getUint32(at, little) },
  u64: { Counts: Float64Array, size: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  i8: { Counts: Float32Array, size: 1, get: (view, at) => view.getInt8(at) },
  i16: { Counts: Float32Array, size: 2, get: (view, at, little) => view.getInt16(at, little) },
  i32: { Counts: Float64Array, size: 4, get: (view, at, little) => view.getInt32(at, little) },
  i64: { Counts: Float64Array, size: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  f32: { Counts: Float32Array, size: 4, get: (view, at, little) => view.getFloat32(at, little) },
  f64: { Counts: Float64Array, size: 8, get: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, Pixel>;

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
