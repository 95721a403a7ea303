import { counted, InputError } from '../data/errors';
import { isZip, listArchive } from './archive';
import type { Format, Reading, ReadOptions } from './format';
import { checkFileSize, LIMITS } from './limits';
import { loadReaders } from './readers';
import { REFUSALS } from './refusals';
import { Source } from './source';
import { describeClaim } from './table/doubts';
import { spreadsheet } from './table/spreadsheet';
import { textTable } from './table/table';
import { tauscopeCurves } from './tauscope-curves';
import { tidyCurves } from './tidy';

/** The first that recognises a file reads it, so those that have no header come last. */
async function formatsInOrder(): Promise<Format[]> {
  const { formats } = await loadReaders();
  const ranked = (wanted?: Format['rank']): Format[] => formats.filter(({ rank }) => rank === wanted);
  return [
    ...ranked('archive'),
    spreadsheet,
    ...REFUSALS,
    tauscopeCurves,
    ...ranked(),

    ...ranked('last resort'),
    textTable,
  ];
}

export interface FileReading extends Reading {
  file: string;
  format: string;
  warnings: string[];
}

export async function sourceOf(name: string, bytes: Uint8Array): Promise<Source> {
  checkFileSize(name, bytes.length);
  return new Source(name, bytes, isZip(bytes) ? await listArchive(name, bytes) : []);
}

/** A ZIP archive that is no format itself, but a bundle of files. */
export async function isBundle(source: Source): Promise<boolean> {
  return (
    isZip(source.bytes) &&
    !(await formatsInOrder()).some((format) => format.rank === 'archive' && format.recognises(source))
  );
}

export async function readSource(source: Source, options: ReadOptions): Promise<FileReading> {
  if (source.head === '' && source.bytes.length < 1000) throw source.error('The file is empty.');
  const format = (await formatsInOrder()).find((candidate) => candidate.recognises(source));
  if (!format) throw source.error('This is no format that Tauscope knows.');

  const reading = await format.read(source, options);
  if (reading.curves.length > LIMITS.curves) {
    throw source.error(`It holds more than the limit of ${counted(LIMITS.curves, 'curve')}.`);
  }
  const curves = tidyCurves(reading.curves);
  if (curves.length === 0 && !reading.fits && !reading.rawData) {
    throw source.isTruncated
      ? source.truncated('before its first curve')
      : source.error('It holds no curve with data. It may be truncated.');
  }
  return { ...reading, curves, file: source.name, format: reading.format ?? format.name, warnings: source.warnings };
}

/** The curves of one file. Throws an InputError that names the file and the cause. */
export async function readFile(name: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<FileReading> {
  const reading = await readSource(await sourceOf(name, bytes), options);
  if (reading.table && reading.rawData)
    throw new InputError(
      `${name}: ${describeClaim(reading.table)} That is raw data, and no curve. Give its kind if it is one.`,
    );
  return reading;
}
