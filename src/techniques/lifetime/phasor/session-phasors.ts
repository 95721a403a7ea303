import { stepOf } from '../../../data/curve';
import { curveOf } from '../../../document/requests';
import { currentResult, type Entry, type Session } from '../../../document/session';
import { responseOf, shapeOf, type Response } from '../decay';
import { calibrated, rawPhasor, type Phasor } from './phasor';

export function frequencyOf({ phasor, entries }: Session): number | undefined {
  const period = entries.find(({ curve, setup }) => curve.kind === 'decay' && setup.period)?.setup.period;
  return phasor.frequency ?? (period && 1 / period);
}

/** The decay's place in the plot, or why it has none. */
export function phasorOf(entry: Entry, { phasor, entries }: Session, omega: number): Phasor | string {
  const curve = curveOf(entry);
  const chosen = entries.find(({ id }) => id === phasor.reference);
  const reference: Response | undefined = chosen
    ? responseOf(curveOf(chosen), phasor.referenceLifetime)
    : entry.setup.response;
  if (curve.untimed) return 'no time a channel';
  if (!reference) return 'no reference';
  const step = stepOf(curve);
  if (reference.step && Math.abs(reference.step / step - 1) > 1e-3) return 'other channels than the reference';

  const { live, foot, floor } = shapeOf(curve.y);
  const { period } = entry.setup;
  const fitted = currentResult(entry)?.parameters;
  // With earlier pulses the counts before the pulse are signal: the sum is over one period, less the fitted background.
  const from = period ? live[0] : Math.min(foot, shapeOf(reference.counts).foot);
  const channels = [from, Math.min(live[1], period ? from + Math.round(period / step) - 1 : Infinity)];
  const background = period ? (fitted?.background?.value ?? 0) : floor;
  return calibrated(
    rawPhasor(curve.y, step, channels, background, omega),
    rawPhasor(reference.counts, step, channels, shapeOf(reference.counts).floor, omega),
    reference.lifetime ?? 0,
    omega,
    chosen ? 0 : fitted?.shift?.value,
  );
}
