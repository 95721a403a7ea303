import type { Range } from '../../../data/curve';
import { InputError } from '../../../data/errors';
import type { PhotonStream } from '../../../data/photons';
import { isInWindow, type DetectorSurvey, type Survey } from '../../../formats/photons/survey';
import { rebinned } from '../../../numerics/histogram';
import { afterThePulse } from '../../lifetime';
import { bleachingTrend } from '../bleaching';
import { FILTER_BINS, lifetimeFilters, withoutFloor } from './lifetime-filters';
import type { CorrelationSettings, PhotonChannel } from './settings';

/** Which photons a channel takes, and what each weighs. */
export interface Weighting {
  name: string;
  /** The position of its channel in the settings. */
  channel: number;
  /** By detector and arrival bin; one value where there are no arrival times. */
  byArrival: (Float64Array | undefined)[];
  /** By bin of the survey's trace: the count rate at the start over that of the trend there. */
  byTime: Float64Array | null;
}

/** A bin with fewer photons would get a weight that is mostly noise. */
const FEWEST_IN_FILTER_BIN = 5;

function filtered(
  { channel, arrivals }: DetectorSurvey,
  gate: Range | null,
  { species }: CorrelationSettings,
  { microBin, laserPeriod }: PhotonStream,
): Float64Array[] {
  const size = Math.ceil(arrivals.length / FILTER_BINS);
  const decay = rebinned(arrivals, size);
  const { since, dark } = afterThePulse(decay, laserPeriod && microBin ? laserPeriod / (size * microBin) : Infinity);
  const isTailOnly = species.some(({ lifetime }) => lifetime);
  const isOpen = (bin: number): boolean => arrivals[bin] !== undefined && (!gate || isInWindow(bin, gate));
  const live = Array.from(decay, (count) => count >= FEWEST_IN_FILTER_BIN);
  // The bins at the edges of the converter's window are only partly filled, and would pass for the floor.
  const [first, last] = [live.indexOf(true), live.lastIndexOf(true)];
  const inside = live.map((is, j) => is && j > first && j < last);
  const used = inside.map(
    (is, j) => is && (!isTailOnly || since[j] >= 0) && isOpen(j * size) && isOpen((j + 1) * size - 1),
  );
  const patterns = species.map(({ name, lifetime, patterns: measured }) => {
    if (lifetime && microBin) return since.map((bins) => Math.exp((-bins * size * microBin) / lifetime));
    if (lifetime) throw new InputError('A lifetime filter needs the width of a micro-time bin. Type it in.');
    if (!measured[channel]) throw new InputError(`The pattern of ${name} was not measured on detector ${channel}.`);
    return rebinned(measured[channel], size);
  });
  const light = dark === undefined ? withoutFloor(decay, inside) : decay.map((count) => count - dark);
  return lifetimeFilters(decay, species.length > 0 ? patterns : [light], used).map((filter) =>
    arrivals.map((_, bin) => filter[Math.floor(bin / size)]),
  );
}

function againstBleaching(detectors: DetectorSurvey[], { traceStep }: Survey, cuts: Range[]): Float64Array {
  const trace = detectors[0].trace.map((_, i) => detectors.reduce((total, one) => total + one.trace[i], 0));
  const isCut = (i: number): boolean => cuts.some(([from, to]) => (i + 1) * traceStep > from && i * traceStep < to);
  // The last bin is only partly filled.
  const trend = bleachingTrend(trace.map((count, i) => (isCut(i) || i === trace.length - 1 ? NaN : count)));
  return trend.map((level) => trend[0] / level);
}

export function weightingsOf(settings: CorrelationSettings, survey: Survey, stream: PhotonStream): Weighting[] {
  const filters = settings.removesAfterpulsing || settings.species.length > 0;
  if (filters && !stream.hasMicroTimes)
    throw new InputError('Filters need the arrival times of a pulsed measurement, and this file has none.');

  function split({ name, detectors: wanted, gate }: PhotonChannel, channel: number): Weighting[] {
    const detectors = wanted.map((number) => {
      const found = survey.detectors.find((detector) => detector.channel === number);
      const present = survey.detectors.map((detector) => detector.channel).join(', ');
      if (!found) throw new InputError(`It has no photons in channel ${number}, only in ${present}.`);
      if (gate && found.arrivals.length === 0) throw new InputError('It has no arrival times to gate by.');
      return found;
    });
    const open = ({ arrivals }: DetectorSurvey): Float64Array =>
      Float64Array.from({ length: arrivals.length || 1 }, (_, bin) => Number(!gate || isInWindow(bin, gate)));
    const tables = detectors.map((one) => (filters ? filtered(one, gate, settings, stream) : [open(one)]));
    const byTime = settings.correctsBleaching ? againstBleaching(detectors, survey, settings.cuts) : null;
    return tables[0].map((_, k) => ({
      name: settings.species.length > 0 ? `${name} ${settings.species[k].name}` : name,
      channel,
      byArrival: Array.from({ length: 256 }, (__, number) => tables[wanted.indexOf(number)]?.[k]),
      byTime,
    }));
  }
  return settings.channels.flatMap(split);
}
