import { counted } from '../data/errors';
import { isZip, listArchive } from './archive';
import { alv } from './correlation/alv';
import { correlatorCom } from './correlation/correlator-com';
import { flimLabs } from './correlation/flim-labs';
import { focus } from './correlation/focus';
import { iss } from './correlation/iss';
import { kristine } from './correlation/kristine';
import { pamMatlab, pamText } from './correlation/pam';
import { picoquantCor } from './correlation/picoquant-cor';
import { pycorrfitSession } from './correlation/pycorrfit-session';
import { pycorrfitTable } from './correlation/pycorrfit-table';
import { symphotimeResult } from './correlation/symphotime-result';
import { symphotimeText } from './correlation/symphotime-text';
import { zeiss } from './correlation/zeiss';
import { zeissText } from './correlation/zeiss-text';
import { beckerHicklSdt, picoquantHistograms } from './decay/binary-decays';
import { beckerHicklText, edinburgh, horiba, picoHarpText } from './decay/text-decays';
import { focusResults } from './focus-results';
import type { Format, Reading, ReadOptions } from './format';
import { easyFrap, imageJ } from './frap';
import { checkFileSize, LIMITS } from './limits';
import { REFUSALS } from './refusals';
import { singleColumn } from './single-column';
import { Source } from './source';
import { spreadsheet } from './table/spreadsheet';
import { textTable } from './table/table';
import { tauscopeCurves } from './tauscope-curves';
import { tidyCurves } from './tidy';

/** The first that recognises a file reads it, so those that have no header come last. */
const FORMATS: Format[] = [
  pycorrfitSession,
  spreadsheet,
  ...REFUSALS,
  tauscopeCurves,
  zeiss,
  zeissText,
  alv,
  correlatorCom,
  pycorrfitTable,
  picoquantCor,
  symphotimeResult,
  symphotimeText,
  pamText,
  pamMatlab,
  focus,
  focusResults,
  flimLabs,
  iss,
  picoquantHistograms,
  beckerHicklSdt,
  beckerHicklText,
  horiba,
  picoHarpText,
  edinburgh,
  easyFrap,
  imageJ,
  singleColumn,
  kristine,
  textTable,
];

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
export function isBundle(source: Source): boolean {
  return isZip(source.bytes) && !pycorrfitSession.recognises(source) && !spreadsheet.recognises(source);
}

export async function readSource(source: Source, options: ReadOptions): Promise<FileReading> {
  if (source.head === '' && source.bytes.length < 1000) throw source.error('The file is empty.');
  const format = FORMATS.find((candidate) => candidate.recognises(source));
  if (!format) throw source.error('This is no format that Tauscope knows.');

  const reading = await format.read(source, options);
  if (reading.curves.length > LIMITS.curves) {
    throw source.error(`It holds more than the limit of ${counted(LIMITS.curves, 'curve')}.`);
  }
  const curves = tidyCurves(reading.curves);
  if (curves.length === 0 && !reading.fits) {
    throw source.isTruncated
      ? source.truncated('before its first curve')
      : source.error('It holds no curve with data. It may be truncated.');
  }
  return { ...reading, curves, file: source.name, format: format.name, warnings: source.warnings };
}

/** The curves of one file. Throws an InputError that names the file and the cause. */
export async function readFile(name: string, bytes: Uint8Array, options: ReadOptions = {}): Promise<FileReading> {
  return readSource(await sourceOf(name, bytes), options);
}
