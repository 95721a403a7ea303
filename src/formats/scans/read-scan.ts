import { InputError } from '../../data/errors';
import type { RandomAccess } from '../../data/photons';
import { Bytes, startsWith } from '../binary/bytes';
import { LIMITS, megabytes } from '../limits';
import { Source } from '../source';
import { readCzi } from './read-czi';
import { readTiff } from './read-tiff';
import type { PageRole, ScanFile } from './scan-file';

const CZI = 'ZISRAWFILE';
const TIFF = ['II*\0', 'MM\0*'];
const BIG_TIFF = ['II+\0', 'MM\0+'];

const isFloat = (counts: unknown): boolean => counts instanceof Float32Array || counts instanceof Float64Array;

export function isScanFile(head: Uint8Array): boolean {
  return [CZI, ...TIFF, ...BIG_TIFF].some((magic) => startsWith(head, magic));
}

export async function readScan(file: RandomAccess, pages: PageRole | null): Promise<ScanFile & { warnings: string[] }> {
  if (file.size > LIMITS.fileBytes)
    throw new InputError(`${file.name}: A line scan can be at most ${megabytes(LIMITS.fileBytes)}.`);
  const source = new Source(file.name, await file.slice(0, file.size));
  const isCzi = startsWith(source.bytes, CZI);
  if (!isCzi && !TIFF.some((magic) => startsWith(source.bytes, magic)))
    throw source.error('Line scans are read from TIFF (not BigTIFF), LSM and CZI. Save it as a plain TIFF.');
  const scan = isCzi ? readCzi(new Bytes(source)) : readTiff(new Bytes(source), pages);
  if (scan.carpets.some(({ counts }) => isFloat(counts) && !counts.every(Number.isFinite)))
    throw source.error('Some of its pixels are not numbers.');
  return { ...scan, warnings: source.warnings };
}
