import { createCurve, type Curve } from '../../data/curve';
import type { PhotonMeasurement } from '../../formats/photons/measurement';
import type { DetectorSurvey } from '../../formats/photons/survey';

function decayOf({ channel, arrivals }: DetectorSurvey, step: number | null, period: number | null): Curve {
  const x = arrivals.map((_, i) => i * (step ?? 1));
  const channels = [`Ch${channel}`];
  return createCurve({
    name: `Ch${channel} decay`,
    kind: 'decay',
    x,
    y: arrivals,
    channels,
    ...(period && { period }),
    ...(!step && { untimed: true }),
  });
}

/** Each detector's arrival times as a decay. */
export function decaysOfPhotons({ stream, survey }: PhotonMeasurement): Curve[] {
  return stream.hasMicroTimes ? survey.detectors.map((one) => decayOf(one, stream.microBin, stream.laserPeriod)) : [];
}
