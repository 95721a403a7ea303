import { quoted } from '../../data/errors';
import type { RandomAccess } from '../../data/photons';
import type { Bytes } from '../binary/bytes';
import { fileError } from './format';

/** PicoQuant's programs pad the name of the device with zeros, and others with spaces. */
export function namesDevice(head: Uint8Array, device: string): boolean {
  const field = String.fromCharCode(...head.subarray(0, 16));
  return field.length > device.length && field.split('\0')[0].replace(/ +$/, '') === device;
}

export function checkedVersion(file: RandomAccess, head: Bytes, known: string[]): string {
  const version = head.text(16, 6).trim();
  if (known.includes(version)) return version;
  throw fileError(file, `Its format version is ${quoted(version)}. Tauscope reads ${known.join(' and ')}.`);
}

export function checkedCount(file: RandomAccess, count: number, least: number, what: string): number {
  if (count >= least) return count;
  throw fileError(file, `The header is damaged: it gives ${count} ${what}.`);
}
