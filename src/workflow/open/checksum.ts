import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { RandomAccess } from '../../data/photons';
import type { Report } from './raw-reader';

const CHECKSUM_PIECE = 2 ** 22;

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
