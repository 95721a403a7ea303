import type { File as Node } from 'jsfive';
import { InputError, messageOf, quoted } from '../../data/errors';
import type { Alternation, PhotonStream, RandomAccess } from '../../data/photons';
import { startsWith } from '../binary/bytes';
import { checkFileSize } from '../limits';
import { clockTime, fileError, warn, type PhotonFormat } from './format';
import { allocatePhotons, sortPhotons, type Photons } from './records';

/** jsfive unpacks a whole data set into a plain array. */
const MOST_PHOTONS = 30_000_000;

const NOT_PHOTON_HDF5 = 'It is an HDF5 file, but not Photon-HDF5, or it is truncated.';

/** Stands in for reading the `format_name` attribute, since jsfive can hang on a damaged attribute. */
function namesTheFormat(bytes: Uint8Array): boolean {
  return ['format_name', 'Photon-HDF5'].every((text) => {
    const first = text.charCodeAt(0);
    for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1))
      if (bytes[at + 1] === text.charCodeAt(1) && startsWith(bytes.subarray(at), text)) return true;
    return false;
  });
}

function find(group: Node, path: string): Node | null {
  return path
    .split('/')
    .reduce<Node | null>((node, name) => (node?.keys.includes(name) ? node.get(name) : null), group);
}

/** Empty where the data set is absent. */
function readNumbers(file: RandomAccess, group: Node, path: string): number[] {
  const node = find(group, path);
  if (!node) return [];
  if (node.shape.reduce((size, length) => size * length, 1) > MOST_PHOTONS)
    throw fileError(
      file,
      `It has over ${MOST_PHOTONS.toLocaleString('en')} photons, the limit for Photon-HDF5. Open the original file.`,
    );
  if (!/^[<>|]?[iuf]\d$/.test(String(node.dtype))) throw fileError(file, `Its ${path} are not numbers.`);
  const { value } = node;
  return Array.isArray(value) ? value : [Number(value)];
}

function readPhotons(file: RandomAccess, spot: Node): Photons {
  const timestamps = readNumbers(file, spot, 'timestamps');
  if (timestamps.length === 0) throw fileError(file, 'It holds no timestamps.');
  const photons = allocatePhotons(timestamps.length);
  const copy = (name: string, values: number[], into: Photons[keyof Photons]): void => {
    if (values.length !== 0 && values.length !== into.length)
      throw fileError(file, `Its ${name} and timestamps differ in number.`);
    for (let i = 0; i < values.length; i++) {
      into[i] = values[i];
      if (into[i] !== values[i] || !Number.isInteger(values[i]))
        throw fileError(
          file,
          `Its ${name} hold ${quoted(String(values[i]))}, which is out of range or not a whole number.`,
        );
    }
  };
  copy('timestamps', timestamps, photons.ticks);
  copy('detectors', readNumbers(file, spot, 'detectors'), photons.channels);
  copy('nanotimes', readNumbers(file, spot, 'nanotimes'), photons.microTimes);
  sortPhotons(file, photons, 0, timestamps.length);
  return photons;
}

function readAlternation(spec: (name: string) => number[]): Alternation | undefined {
  const [[period], [offset = 0]] = [spec('alex_period'), spec('alex_offset')];
  const [donor, acceptor] = [spec('alex_excitation_period1'), spec('alex_excitation_period2')];
  const isWhole = donor.length === 2 && acceptor.length === 2;
  if (!(period > 0 && isWhole && [period, offset, ...donor, ...acceptor].every(Number.isFinite))) return undefined;
  return { period, offset, donor: [donor[0], donor[1]], acceptor: [acceptor[0], acceptor[1]] };
}

function readStream(file: RandomAccess, root: Node, pieceBytes: number): PhotonStream {
  const spots = root.keys
    .filter((name) => /^photon_data\d*$/.test(name))
    .sort((a, b) => Number(a.slice(11)) - Number(b.slice(11)));
  const spot = spots.length > 0 ? root.get(spots[0]) : null;
  if (!spot) throw fileError(file, NOT_PHOTON_HDF5);
  const warnings: string[] = [];
  if (spots.length > 1) warn(warnings, file, `It holds ${spots.length} spots. Only the first, ${spots[0]}, was read.`);
  const { ticks, channels, microTimes } = readPhotons(file, spot);
  const hasMicroTimes = (find(spot, 'nanotimes')?.shape[0] ?? 0) > 0;
  const spec = (name: string): number[] => readNumbers(file, spot, `measurement_specs/${name}`);
  const [donors, acceptors] = [1, 2].map((band) => spec(`detectors_specs/spectral_ch${band}`));
  const sharedUnit = readNumbers(file, spot, 'nanotimes_specs/tcspc_unit');
  const units = sharedUnit.length > 0 ? sharedUnit : readNumbers(file, root, 'setup/detectors/tcspc_unit');
  const hasOneUnit = units.every((unit) => unit === units[0]);
  if (!hasOneUnit) warn(warnings, file, 'Its detectors have micro time bins of different widths, so none is assumed.');
  const alternation = readAlternation(spec);
  if (!alternation && spec('alex_period').length > 0)
    warn(warnings, file, 'Its laser alternation is not one window for each laser, and was left out.');
  const perChunk = Math.ceil(pieceBytes / 4);
  return {
    format: 'Photon-HDF5',
    tick: readNumbers(file, spot, 'timestamps_specs/timestamps_unit')[0],
    hasMicroTimes,
    microBin: hasMicroTimes && hasOneUnit ? clockTime(units[0]) : null,
    laserPeriod: clockTime(1 / spec('laser_repetition_rate')[0]),
    donors: donors.length > 0 ? donors : undefined,
    acceptors: acceptors.length > 0 ? acceptors : undefined,
    alternation,
    bytesHeld: file.size + ticks.byteLength,
    warnings,
    async *chunks() {
      for (let from = 0; from < ticks.length; from += perChunk) {
        const to = Math.min(ticks.length, from + perChunk);
        yield {
          ticks: ticks.slice(from, to),
          channels: channels.slice(from, to),
          microTimes: hasMicroTimes ? microTimes.slice(from, to) : null,
          done: to / ticks.length,
        };
      }
    },
  };
}

export const photonHdf5: PhotonFormat = {
  recognises: (_, head) => startsWith(head, '\x89HDF\r\n\x1a\n'),
  async open([file], { pieceBytes }) {
    checkFileSize(file.name, file.size);
    const { File } = await import('jsfive');
    const bytes = new Uint8Array(await file.slice(0, file.size));
    try {
      const root = new File(bytes.buffer, file.name);
      if (!namesTheFormat(bytes)) throw fileError(file, NOT_PHOTON_HDF5);
      return readStream(file, root, pieceBytes);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw fileError(
        file,
        `It is truncated or damaged, or uses a part of HDF5 that Tauscope cannot read: ${quoted(messageOf(error))}.`,
      );
    }
  },
};
