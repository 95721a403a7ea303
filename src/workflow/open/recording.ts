import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import * as z from 'zod';
import type { Curve } from '../../data/curve';
import type { RandomAccess } from '../../data/photons';
import { isPhotonFile } from '../../formats/photons/open-photons';
import { isScanFile } from '../../formats/scans/read-scan';
import { photonSettingsSchema, photonSummarySchema } from '../../techniques/fcs/photons/photon-schema';
import { processPhotons } from '../../techniques/fcs/photons/process-photons';
import { processScan, scanSettingsSchema, scanSummarySchema } from '../../techniques/fcs/scan/process-scan';
import type { Report } from './processed';

/** What a session keeps of a photon file or a line scan. */
export const rawDataSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('photons'), settings: photonSettingsSchema, summary: photonSummarySchema }),
  z.strictObject({ type: z.literal('scan'), settings: scanSettingsSchema, summary: scanSummarySchema }),
]);
export type RawData = z.infer<typeof rawDataSchema>;

/** The settings for each type of raw data, as far as the user has chosen them. Also the layout of a settings file. */
export const rawChoicesSchema = z.strictObject({
  photons: photonSettingsSchema.partial().optional(),
  scan: scanSettingsSchema.partial().optional(),
});
export type RawChoices = z.infer<typeof rawChoicesSchema>;

export interface RawReading {
  raw: RawData;
  format: string;
  curves: Curve[];
  wholes: Curve[];
  warnings: string[];
}

export const HEAD_BYTES = 4096;
const CHECKSUM_PIECE = 2 ** 22;

export function rawTypeOf(name: string, head: Uint8Array): RawData['type'] | null {
  return isPhotonFile(name, head) ? 'photons' : isScanFile(head) ? 'scan' : null;
}

export async function processRaw(
  type: RawData['type'],
  files: RandomAccess[],
  choices: RawChoices,
  report: Report,
): Promise<RawReading> {
  if (type === 'scan') {
    const { settings, summary, ...rest } = await processScan(files[0], choices.scan ?? {}, report);
    return { ...rest, wholes: [], raw: { type, settings, summary } };
  }
  const { settings, summary, ...rest } = await processPhotons(files, choices.photons ?? {}, report);
  return { ...rest, raw: { type, settings, summary } };
}

/** SHA-256 of the files one after the other, in hex. */
export async function checksumOf(files: RandomAccess[], report: Report): Promise<string> {
  const hash = sha256.create();
  for (const file of files) {
    for (let at = 0; at < file.size; at += CHECKSUM_PIECE) {
      hash.update(await file.slice(at, at + CHECKSUM_PIECE));
      report(at / file.size);
    }
  }
  return bytesToHex(hash.digest());
}
