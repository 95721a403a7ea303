import { InputError } from '../data/errors';

const MEGABYTE = 2 ** 20;

/** Far above real use; they turn a hang or a crash into a refusal. docs/formats.md lists them. */
export const LIMITS = {
  fileBytes: 256 * MEGABYTE,
  unpackedBytes: 1024 * MEGABYTE,
  archiveDepth: 3,
  folderDepth: 32,
  files: 50_000,
  curves: 50_000,
  lines: 10_000_000,
  tableCells: 20_000_000,
};

export const megabytes = (bytes: number): string => `${Math.ceil(bytes / MEGABYTE).toLocaleString('en')} MB`;

export function checkFileSize(name: string, bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`${name}: It is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`);
}
