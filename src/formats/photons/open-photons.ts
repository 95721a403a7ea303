import { InputError } from '../../data/errors';
import type { PhotonStream, RandomAccess } from '../../data/photons';
import { confoCor3 } from './confocor3';
import { flimLabsTagger } from './flim-labs-tagger';
import { clockTime, fileError, HEAD_BYTES, type PhotonOptions } from './format';
import { issRaw } from './iss';
import { photonHdf5 } from './photon-hdf5';
import { hydraHarp, picoHarp } from './picoquant-legacy';
import { ptu } from './ptu';
import { spc } from './spc';
import { timeHarp } from './timeharp';

/** Those that may go by the name of the file come last. */
const FORMATS = [ptu, picoHarp, hydraHarp, timeHarp, confoCor3, flimLabsTagger, photonHdf5, spc, issRaw];
const PIECE_BYTES = 4 * 2 ** 20;

/** `head` is the first 4096 bytes. */
export function isPhotonFile(name: string, head: Uint8Array): boolean {
  return FORMATS.some((format) => format.recognises(name, head));
}

/** Opens one group of `groupCompanions`. */
export async function openPhotons(
  files: RandomAccess[],
  overrides: Partial<PhotonOptions> = {},
): Promise<PhotonStream> {
  if (files.length === 0) throw new InputError('No photon file was given.');
  const [file] = files;
  const head = await file.slice(0, Math.min(HEAD_BYTES, file.size));
  const format = FORMATS.find(({ recognises }) => recognises(file.name, head));
  if (!format) throw fileError(file, 'It is not a photon file that Tauscope knows.');
  for (const [what, seconds] of [
    ['clock tick', overrides.tick],
    ['micro time bin', overrides.microBin],
  ])
    if (seconds !== undefined && clockTime(seconds) === null)
      throw fileError(file, `The ${what} must be between 1 fs and 1 s, but ${seconds} s was given.`);
  const stream = await format.open(files, { ...overrides, pieceBytes: overrides.pieceBytes ?? PIECE_BYTES });
  const tick = clockTime(overrides.tick ?? stream.tick);
  if (tick === null)
    throw fileError(file, 'Its header gives no usable clock tick. It is damaged, or the tick must be set by hand.');
  return { ...stream, tick, microBin: stream.hasMicroTimes ? (overrides.microBin ?? stream.microBin) : null };
}
