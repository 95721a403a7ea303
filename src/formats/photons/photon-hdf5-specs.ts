import type { Alternation, Interleaving, PhotonStream } from '../../data/photons';
import type { Hdf5Contents } from '../hdf5/hdf5-contents';
import { clockTime } from './format';

type Window = [number, number];

/** What a Photon-HDF5 file says about the photons of one spot. */
export interface Specs extends Pick<
  PhotonStream,
  'tick' | 'microBin' | 'laserPeriod' | 'donors' | 'acceptors' | 'alternation' | 'interleaving'
> {
  /** The numbers that are said to be detectors, and those that are said not to be. */
  detectors: number[];
  markers: number[];
  /** The number of bins where micro times run backwards, as early versions allow; else null. */
  reversedBins: number | null;
}

/** Pairs of start and stop, with those that touch joined, also across the end of the period. */
function windowsIn(edges: number[], period: number | undefined): Window[] {
  if (edges.length % 2 !== 0 || !edges.every(Number.isFinite)) return [];
  const pairs = edges.flatMap((start, i): Window[] => (i % 2 === 0 ? [[start, edges[i + 1]]] : []));
  const windows: Window[] = [];
  for (const [start, stop] of pairs.sort((a, b) => a[0] - b[0])) {
    const last = windows.at(-1);
    if (last?.[1] === start) last[1] = stop;
    else windows.push([start, stop]);
  }
  const [first, last] = [windows[0], windows[windows.length - 1]];
  if (windows.length < 2 || !period || first[0] > 0 || last[1] < period - 1) return windows;
  return [...windows.slice(1, -1), [last[0], first[1]]];
}

export function readSpecs(
  contents: Hdf5Contents,
  spot: string,
  hasMicroTimes: boolean,
  warn: (message: string) => void,
): Specs {
  const own = (path: string): number[] => contents.numbers(`${spot}/${path}`);
  const spec = (name: string): number[] => own(`measurement_specs/${name}`);
  const idsOf = (field: RegExp): number[] =>
    contents
      .names(`${spot}/measurement_specs/detectors_specs`)
      .flatMap((name) => (field.test(name) ? spec(`detectors_specs/${name}`) : []));
  const [detectors, markers] = [idsOf(/^(spectral|polarization|split)_ch\d+$/), idsOf(/^non_photon_(id|ch)\d+$/)];
  const [donors, acceptors] = [idsOf(/^spectral_ch1$/), idsOf(/^spectral_ch2$/)];

  /** As [id, value] for the detectors of this spot. Some versions of the format spell these names in the plural. */
  function byDetector(name: string): [number, number][] {
    const [ids, spots, ...spellings] = ['id', 'spot', name, `${name}s`].map((field) =>
      contents.numbers(`setup/detectors/${field}`),
    );
    const isOwn = (i: number): boolean => spot === 'photon_data' || !(i in spots) || `photon_data${spots[i]}` === spot;
    return (spellings.find(({ length }) => length > 0) ?? [])
      .map((value, i): [number, number] => [ids[i] ?? i, value])
      .filter(([id], i) => isOwn(i) && !markers.includes(id));
  }
  function microSpec(name: string): number[] {
    const shared = [...own(`nanotimes_specs/${name}`), ...own(`nanotimes_specs/${name}s`)];
    const values = shared.length > 0 ? shared : byDetector(name).map(([, value]) => value);
    return [...new Set(values.filter((value) => value > 0))];
  }
  const [units, [bins]] = hasMicroTimes ? [microSpec('tcspc_unit'), microSpec('tcspc_num_bins')] : [[], []];
  if (units.length > 1) warn('Its detectors have micro time bins of different widths, so none is assumed.');
  const reversedBins = bins && own('nanotimes_specs/time_reversed')[0] ? bins : null;

  function lasers(): { alternation?: Alternation; interleaving?: Interleaving } {
    const [[period], [offset = 0]] = [spec('alex_period'), spec('alex_offset')];
    const isPulsed =
      hasMicroTimes &&
      (!(period > 0) || /nsALEX/i.test(contents.text(`${spot}/measurement_specs/measurement_type`) ?? ''));
    const edges = [1, 2].map((laser) => spec(`alex_excitation_period${laser}`));
    if (period === undefined && edges.flat().length === 0) return {};
    const windows = edges.map((own) => windowsIn(own, isPulsed ? bins : period));
    const [[donor], [acceptor]] = windows;
    if (!donor || !acceptor || !(isPulsed || (period > 0 && Number.isFinite(period + offset)))) {
      warn('Its laser alternation does not give a window for each of two lasers, and was left out.');
      return {};
    }
    if (windows.flat().length > 2) warn('It gives several windows for a laser. Only the first of each is used.');
    if (!isPulsed) return { alternation: { period, offset, donor, acceptor } };
    const forward = ([start, stop]: Window): Window => (reversedBins ? [bins - stop, bins - start] : [start, stop]);
    const delays = Object.fromEntries(byDetector('tcspc_offset'));
    return { interleaving: { donor: forward(donor), acceptor: forward(acceptor), delays } };
  }

  const rates = new Set(contents.numbers('setup/laser_repetition_rates').filter((rate) => rate > 0));
  const [rate = rates.size === 1 ? [...rates][0] : NaN] = spec('laser_repetition_rate');
  return {
    tick: own('timestamps_specs/timestamps_unit')[0],
    microBin: units.length === 1 ? clockTime(units[0]) : null,
    laserPeriod: clockTime(1 / rate),
    donors: donors.length > 0 ? donors : undefined,
    acceptors: acceptors.length > 0 ? acceptors : undefined,
    ...lasers(),
    detectors,
    markers,
    reversedBins,
  };
}
