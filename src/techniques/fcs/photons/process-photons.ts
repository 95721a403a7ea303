import type { Curve, Range } from '../../../data/curve';
import { counted, InputError } from '../../../data/errors';
import { formatQuantity } from '../../../data/format-number';
import type { RandomAccess } from '../../../data/photons';
import { startTime, type PhotonSummary } from '../../../document/photon-summary';
import type { RawTypes } from '../../../document/session';
import { hasClock, measurePhotons, type PhotonMeasurement } from '../../../formats/photons/measurement';
import { isPhotonFile } from '../../../formats/photons/open-photons';
import type { Survey } from '../../../formats/photons/survey';
import { tidyCurves } from '../../../formats/tidy';
import { sum } from '../../../numerics/summary';
import {
  whileOpening,
  whileReducing,
  type Processed,
  type RawReader,
  type Report,
} from '../../../workflow/open/raw-reader';
import { decaysOfPhotons } from '../../lifetime';
import { correlatePhotons } from './correlate-photons';
import type { PhotonSettings } from './photon-schema';

/** Fewer give no curve worth looking at. */
const FEWEST_PHOTONS = 1000;
/** More detectors than this are an array, whose every pair nobody wants. */
const MOST_CROSSED = 4;
const MOST_CHANNELS = 32;
function defaultSettings({ detectors }: Survey): PhotonSettings {
  const channels = detectors
    .filter(({ photons }) => photons >= FEWEST_PHOTONS)
    .slice(0, MOST_CHANNELS)
    .map(({ channel }) => ({ name: `Ch${channel}`, detectors: [channel], gate: null }));
  return {
    channels,
    pairs: channels.length > MOST_CROSSED ? channels.map((_, k) => [k, k]) : null,
    segments: 10,
    lagsPerOctave: 8,
    cuts: [],
    correctsBleaching: false,
    removesAfterpulsing: false,
    species: [],
    fineLags: false,
    decays: false,
  };
}

/** A start of less than this share of the duration is not worth a warning. */
const NOTABLE_START = 1e-3;

function timeWarnings({ survey, stream: { tick } }: PhotonMeasurement, cuts: Range[]): string[] {
  const start = startTime({ ...survey, tick });
  const end = start + survey.duration;
  const span = (times: Range): string => times.map((time) => formatQuantity(time, 's')).join(' to ');
  const idle = cuts
    .filter(([from, to]) => to <= start || from >= end)
    .map((cut) => `The cut from ${span(cut)} takes nothing out, as the photons run from ${span([start, end])}.`);
  const late = `Its first photon comes at ${formatQuantity(start, 's')}, and the measurement is taken to start there.`;
  return start > NOTABLE_START * survey.duration ? [late, ...idle] : idle;
}

export interface ProcessedPhotons extends Processed<PhotonSettings, PhotonSummary> {
  /** The correlations of the whole measurement, without segments. */
  wholes: Curve[];
}

async function reducePhotons(
  measurement: PhotonMeasurement,
  chosen: Partial<PhotonSettings>,
  report: Report,
): Promise<ProcessedPhotons> {
  const { name, stream, survey } = measurement;
  const settings = { ...defaultSettings(survey), ...(chosen.channels && { pairs: null }), ...chosen };

  const pairs =
    settings.channels.length === 0
      ? []
      : await correlatePhotons(stream, survey, settings, report).catch((error: unknown) => {
          const isNameless = error instanceof InputError && !error.message.startsWith(name);
          throw isNameless ? new InputError(`${name}: ${error.message}`) : error;
        });

  const hasPhotons = ({ countRates }: Curve): boolean => countRates.every((rate) => rate > 0);
  const filled = pairs.filter(({ whole }) => hasPhotons(whole));
  const sparse = chosen.channels ? [] : survey.detectors.filter(({ photons }) => photons < FEWEST_PHOTONS);
  const warnings = [
    ...timeWarnings(measurement, settings.cuts),
    ...sparse.map(
      ({ channel, photons }) => `Channel ${channel} has ${counted(photons, 'photon')}, too few to correlate.`,
    ),
    ...pairs.filter((pair) => !filled.includes(pair)).map(({ whole }) => `No photons are left for ${whole.name}.`),
  ];
  const { format, tick, hasMicroTimes, microBin, laserPeriod, donors, acceptors, alternation } = stream;
  const lasers = alternation ?? stream.interleaving;
  const windows: PhotonSummary['windows'] = lasers && [lasers.donor, lasers.acceptor];
  const facts = { tick, hasMicroTimes, microBin, laserPeriod, donors, acceptors, windows };
  const decays = settings.decays ? decaysOfPhotons(measurement) : [];
  if (decays.length > 0 && !microBin)
    warnings.push('The micro-time bin is unknown, so x of its decays is the channel number.');
  return {
    format,
    settings,
    summary: { ...survey, ...facts, ...(alternation && hasMicroTimes && { windowsInTicks: true }) },
    curves: [...tidyCurves(filled.map(({ average }) => average)), ...decays],
    wholes: filled.map(({ whole }) => whole),
    warnings: [...new Set(stream.warnings), ...warnings.map((warning) => `${name}: ${warning}`)],
  };
}

export const photonReader: RawReader<PhotonMeasurement, RawTypes['photons']> = {
  type: 'photons',
  recognises: isPhotonFile,
  open: measurePhotons,
  suits: hasClock,
  bytesHeld: ({ stream, survey }) =>
    (stream.bytesHeld ?? 0) +
    sum(survey.detectors.map(({ trace, arrivals }) => trace.byteLength + arrivals.byteLength)),
  settingsFor: ({ kind, everyKind }) =>
    kind === 'decay' ? { decays: true, channels: [] } : everyKind ? { decays: true } : {},
  reduce: reducePhotons,
};

/** From a photon file, with its companions, to correlation curves. What `chosen` leaves out follows from the data. */
export async function processPhotons(
  files: RandomAccess[],
  chosen: Partial<PhotonSettings>,
  report: Report,
): Promise<ProcessedPhotons> {
  return reducePhotons(await measurePhotons(files, chosen, whileOpening(report)), chosen, whileReducing(report));
}
