import { createCurve, stepOf, type Curve, type Range } from '../../../data/curve';
import { InputError, quoted } from '../../../data/errors';
import { sum } from '../../../numerics/summary';
import { decayChannels, shapeOf, tailChannel } from '../decay';

/** Which channels count, and the background of each decay. */
export interface Window {
  channels: Range;
  floorOf(decay: Curve): number;
}

/** Beyond this error of one channel, the ratio of two noisy numbers is no longer normal. */
const LARGEST_ERROR = 0.1;

export const usualWindow = ({ y }: Curve): Window => ({
  channels: decayChannels(y),
  floorOf: (decay) => shapeOf(decay.y).floor,
});

function signalOf(decay: Curve, { channels: [from, to], floorOf }: Window): Float64Array {
  const floor = floorOf(decay);
  return decay.y.slice(from, to + 1).map((count) => count - floor);
}

function checkAlike(a: Curve, b: Curve): void {
  if (a.untimed || b.untimed) throw new InputError('Give the time a channel first.');
  if (a.y === b.y) throw new InputError('The two polarisations are the same curve. Choose another.');
  if (a.x.length !== b.x.length || Math.abs(stepOf(a) / stepOf(b) - 1) > 1e-3)
    throw new InputError(`${quoted(a.name)} and ${quoted(b.name)} have different channels.`);
}

/** ΣHV/ΣHH. */
export function gFactor(hv: Curve, hh: Curve, window = usualWindow(hh)): number {
  checkAlike(hv, hh);
  return sum(signalOf(hv, window)) / sum(signalOf(hh, window));
}

const anisotropy = (vv: number, vh: number, g: number): number => (vv - g * vh) / (vv + 2 * g * vh);

export function steadyStateAnisotropy(vv: Curve, vh: Curve, g: number, window = usualWindow(vv)): number {
  return anisotropy(sum(signalOf(vv, window)), sum(signalOf(vh, window)), g);
}

/** r(t) with its error from the counts, and the range from the end of the pulse to where it drowns in noise. */
export function anisotropyOf(
  vv: Curve,
  vh: Curve,
  g: number,
  window = usualWindow(vv),
): { curve: Curve; range: Range } {
  checkAlike(vv, vh);
  const [from, to] = window.channels;
  const [parallel, across] = [signalOf(vv, window), signalOf(vh, window)];
  const sigma = parallel.map((p, i) => {
    const variance = across[i] ** 2 * (vv.y[from + i] || 1) + p ** 2 * (vh.y[from + i] || 1);
    return (3 * g * Math.sqrt(variance)) / (p + 2 * g * across[i]) ** 2;
  });
  const x = vv.x.slice(from, to + 1);
  const start = Math.min(x.length - 1, Math.max(0, Math.max(tailChannel(vv.y), tailChannel(vh.y)) - from));
  const noisy = sigma.findIndex((error, i) => i > start + 10 && !(error < LARGEST_ERROR));
  const y = parallel.map((p, i) => anisotropy(p, across[i], g));
  return {
    curve: createCurve({ name: `r(t) of ${vv.name}, G = ${g.toPrecision(4)}`, kind: 'anisotropy', x, y, sigma }),
    range: [x[start], x[noisy < 0 ? x.length - 1 : noisy - 1]],
  };
}
