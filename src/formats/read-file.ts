import { counted } from '../data/errors';
import { alv } from '../techniques/fcs/formats/alv';
import { correlatorCom } from '../techniques/fcs/formats/correlator-com';
import { flimLabs } from '../techniques/fcs/formats/flim-labs';
import { focus } from '../techniques/fcs/formats/focus';
import { focusResults } from '../techniques/fcs/formats/focus-results';
import { iss } from '../techniques/fcs/formats/iss';
import { kristine } from '../techniques/fcs/formats/kristine';
import { pamMatlab, pamText } from '../techniques/fcs/formats/pam';
import { picoquantCor } from '../techniques/fcs/formats/picoquant-cor';
import { pycorrfitSession } from '../techniques/fcs/formats/pycorrfit-session';
import { pycorrfitTable } from '../techniques/fcs/formats/pycorrfit-table';
import { symphotimeResult } from '../techniques/fcs/formats/symphotime-result';
import { symphotimeText } from '../techniques/fcs/formats/symphotime-text';
import { zeiss } from '../techniques/fcs/formats/zeiss';
import { zeissText } from '../techniques/fcs/formats/zeiss-text';
import { easyFrap, imageJ } from '../techniques/frap/formats';
import { beckerHicklSdt, picoquantHistograms } from '../techniques/lifetime/formats/binary-decays';
import { beckerHicklText, edinburgh, horiba, picoHarpText } from '../techniques/lifetime/formats/text-decays';
import { isZip, listArchive } from './archive';
import type { Format, Reading, ReadOptions } from './format';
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
