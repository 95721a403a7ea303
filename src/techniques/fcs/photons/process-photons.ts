import type { Curve } from '../../../data/curve';
import { counted, InputError } from '../../../data/errors';
import type { RandomAccess } from '../../../data/photons';
import { openPhotons } from '../../../formats/photons/open-photons';
import { surveyPhotons, type DetectorSurvey, type Survey } from '../../../formats/photons/survey';
import { tidyCurves } from '../../../formats/tidy';
import type { Processed, Report } from '../../../workflow/open/processed';
import { correlationCurve } from '../correlation';
import { correlatePhotons } from './correlate-photons';
import type { PhotonSettings, PhotonSummary } from './photon-schema';

/** Fewer give no curve worth looking at. */
const FEWEST_PHOTONS = 1000;
/** More detectors than this are an array, whose every pair nobody wants. */
const MOST_CROSSED = 4;
const MOST_CHANNELS = 32;
const SURVEY_SHARE = 0.3;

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

function decayOf({ channel, arrivals }: DetectorSurvey, step: number | null): Curve {
  const x = arrivals.map((_, i) => i * (step ?? 1));
  const channels = [`Ch${channel}`];
  return correlationCurve({
    name: `Ch${channel} decay`,
    kind: 'decay',
    x,
    y: arrivals,
    channels,
    ...(!step && { untimed: true }),
  });
}

export interface ProcessedPhotons extends Processed<PhotonSettings, PhotonSummary> {
  /** The correlations of the whole measurement, without segments. */
  wholes: Curve[];
}

/** From a photon file, with its companions, to correlation curves. What `chosen` leaves out follows from the data. */
export async function processPhotons(
  files: RandomAccess[],
  chosen: Partial<PhotonSettings>,
  report: Report,
): Promise<ProcessedPhotons> {
  const [{ name }] = files;
  const stream = await openPhotons(files, { tick: chosen.tick, microBin: chosen.microBin, layout: chosen.layout });
  const survey = await surveyPhotons(name, stream, (done) => report(SURVEY_SHARE * done));
  if (survey.detectors.length === 0) throw new InputError(`${name}: It holds no photons. It may be truncated.`);
  const settings = { ...defaultSettings(survey), ...(chosen.channels && { pairs: null }), ...chosen };
  const reportRest = (done: number): void => report(SURVEY_SHARE + (1 - SURVEY_SHARE) * done);
  const pairs =
    settings.channels.length === 0
      ? []
      : await correlatePhotons(stream, survey, settings, reportRest).catch((error: unknown) => {
          const isNameless = error instanceof InputError && !error.message.startsWith(name);
          throw isNameless ? new InputError(`${name}: ${error.message}`) : error;
        });

  const hasPhotons = ({ countRates }: Curve): boolean => countRates.every((rate) => rate > 0);
  const filled = pairs.filter(({ whole }) => hasPhotons(whole));
  const sparse = chosen.channels ? [] : survey.detectors.filter(({ photons }) => photons < FEWEST_PHOTONS);
  const warnings = [
    ...sparse.map(
      ({ channel, photons }) => `Channel ${channel} has ${counted(photons, 'photon')}, too few to correlate.`,
    ),
    ...pairs.filter((pair) => !filled.includes(pair)).map(({ whole }) => `No photons are left for ${whole.name}.`),
  ];
  const { format, tick, hasMicroTimes, microBin, laserPeriod, donors, acceptors, alternation } = stream;
  const windows: PhotonSummary['windows'] = alternation && [alternation.donor, alternation.acceptor];
  const decays = settings.decays && hasMicroTimes ? survey.detectors.map((one) => decayOf(one, microBin)) : [];
  if (decays.length > 0 && !microBin)
    warnings.push('The micro-time bin is unknown, so x of its decays is the channel number.');
  return {
    format,
    settings,
    summary: { ...survey, tick, hasMicroTimes, microBin, laserPeriod, donors, acceptors, windows },
    curves: [...tidyCurves(filled.map(({ average }) => average)), ...decays],
    wholes: filled.map(({ whole }) => whole),
    warnings: [...new Set(stream.warnings), ...warnings.map((warning) => `${name}: ${warning}`)],
  };
}
