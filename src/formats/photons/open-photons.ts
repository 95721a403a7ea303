import { InputError } from '../../data/errors';
import type { PhotonStream, RandomAccess } from '../../data/photons';
import { confoCor3, readConfoCorHeader } from './confocor3';
import { flimLabsTagger } from './flim-labs-tagger';
import { clockTime, fileError, HEAD_BYTES, type PhotonOptions } from './format';
import { photonHdf5 } from './photon-hdf5';
import { hydraHarp, picoHarp } from './picoquant-legacy';
import { ptu } from './ptu';
import { spc } from './spc';

export { SPC_LAYOUTS, type SpcLayout } from './spc-records';

/** SPC has no magic, so it comes last. */
const FORMATS = [ptu, picoHarp, hydraHarp, confoCor3, photonHdf5, flimLabsTagger, spc];
const PIECE_BYTES = 4 * 2 ** 20;

/** `head` is the first 4096 bytes. */
export function isPhotonFile(name: string, head: Uint8Array): boolean {
  return FORMATS.some((format) => format.recognises(name, head));
}

/** Files that make one measurement. Each file is in exactly one group. */
export async function groupCompanions<F extends RandomAccess>(files: F[]): Promise<F[][]> {
  const groups: F[][] = [];
  const latest = new Map<string, { members: F[]; roles: Set<string | number> }>();
  const join = (key: string, role: string | number, file: F): void => {
    let group = latest.get(key);
    // A second copy of a file must not double the photons.
    if (!group || group.roles.has(role)) {
      group = { members: [], roles: new Set() };
      latest.set(key, group);
      groups.push(group.members);
    }
    group.roles.add(role);
    if (role === '.spc') group.members.unshift(file);
    else group.members.push(file);
  };
  for (const file of files) {
    const extension = file.name.slice(-4).toLowerCase();
    // A file that cannot be read stays alone, and is reported when it is opened.
    const header = extension === '.raw' ? await readConfoCorHeader(file).catch(() => null) : null;
    if (header) join(`raw ${header.measurement}`, header.channel, file);
    else if (extension === '.spc' || extension === '.set') join(`spc ${file.name.slice(0, -4)}`, extension, file);
    else groups.push([file]);
  }
  return groups;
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
