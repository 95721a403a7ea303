import { counted } from '../data/errors';
import { alv } from './correlation/alv';
import { zeiss } from './correlation/zeiss';
import type { Format, Reading, ReadOptions } from './format';
import { LIMITS, megabytes } from './limits';
import { Source } from './source';
import { textTable } from './table/table';
import { tidyCurves } from './tidy';

/** The first that recognises a file reads it, so the bare table comes last. */
const FORMATS: Format[] = [zeiss, alv, textTable];

export interface FileReading extends Reading {
  file: string;
  format: string;
  warnings: string[];
}

/** The curves of one file. Throws an InputError that names the file and the cause. */
export async function readFile(name: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<FileReading> {
  const source = new Source(name, bytes);
  if (bytes.length > LIMITS.fileBytes)
    throw source.error(`It is larger than the limit of ${megabytes(LIMITS.fileBytes)}.`);
  if (source.head === '' && bytes.length < 1000) throw source.error('The file is empty.');
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  if (!format) throw source.error('This is no format that Tauscope knows.');

  const reading = await format.read(source, options);
  if (reading.curves.length > LIMITS.curves) {
    throw source.error(`It holds more than the limit of ${counted(LIMITS.curves, 'curve')}.`);
  }
  const curves = tidyCurves(reading.curves);
  if (curves.length === 0) {
    const truncated = source.warnings.some((warning) => warning.includes(' is truncated: '));
    throw truncated ? source.truncated('before its first curve') : source.error('It holds no curve with data.');
  }
  return { ...reading, curves, file: name, format: format.name, warnings: source.warnings };
}
