import type { Curve } from '../../data/curve';
import { InputError, quoted } from '../../data/errors';
import type { RawData } from '../../document/session';
import { sum } from '../../numerics/summary';
import { blobAccess, type NamedBlob } from './blob-access';
import { loadRawReaders, whileOpening, whileReducing, type RawReader, type Report } from './raw-reader';

/** The way to raw data. The files are read only if this thread does not hold their measurement. */
export interface RawSource {
  checksum: string;
  files: NamedBlob[];
}

export interface RawReading {
  raw: RawData;
  format: string;
  curves: Curve[];
  wholes: Curve[];
  warnings: string[];
}

/** Beyond this, those that were used longest ago are let go, and are opened again when they are needed. */
const MOST_BYTES_HELD = 2 ** 28;

/** This thread's measurements, the last used last. */
const held = new Map<string, { measurement: unknown; bytes: number }>();

/** A measurement names its file in its warnings, so a copy under another name is another one. */
const keyOf = (checksum: string, name: string): string => `${checksum} ${name}`;

export function hold(checksum: string, name: string, reader: RawReader, measurement: unknown): void {
  const key = keyOf(checksum, name);
  held.delete(key);
  held.set(key, { measurement, bytes: reader.bytesHeld(measurement) });
  let total = sum([...held.values()].map(({ bytes }) => bytes));
  for (const [other, { bytes }] of held) {
    if (total <= MOST_BYTES_HELD || other === key) break;
    held.delete(other);
    total -= bytes;
  }
}

async function readerOf(type: RawData['type']): Promise<RawReader> {
  const reader = (await loadRawReaders()).find((one) => one.type === type);
  if (!reader) throw new InputError(`There is no reader for raw data of the type ${quoted(type)}.`);
  return reader;
}

/** `Measurement` is what the reader of that type opens. */
export async function measurementOf<Measurement>(
  { checksum, files }: RawSource,
  type: RawData['type'],
  settings: Partial<RawData['settings']>,
  report: Report = () => undefined,
): Promise<Measurement> {
  const reader = await readerOf(type);
  const known = held.get(keyOf(checksum, files[0].name));
  const measurement =
    known && reader.suits(known.measurement, settings)
      ? known.measurement
      : await reader.open(files.map(blobAccess), settings, report);
  hold(checksum, files[0].name, reader, measurement);
  return measurement as Measurement;
}

export async function reduced(
  reader: RawReader,
  measurement: unknown,
  chosen: Partial<RawData['settings']>,
  report: Report,
): Promise<RawReading> {
  const { settings, summary, wholes = [], ...rest } = await reader.reduce(measurement, chosen, whileReducing(report));
  return { ...rest, wholes, raw: { type: reader.type, settings, summary } as RawData };
}

/** Makes the curves of raw data again, with other settings. */
export async function remakeCurves(
  source: RawSource,
  type: RawData['type'],
  settings: RawData['settings'],
  report: Report,
): Promise<RawReading> {
  return reduced(
    await readerOf(type),
    await measurementOf(source, type, settings, whileOpening(report)),
    settings,
    report,
  );
}
