import type { Curve, Range } from '../../data/curve';
import type { Model } from '../../fit/model/model';
import { decayChannels, tailChannel } from './decay';

/** From just before the pulse or, for a model without a response, from just after it. */
export function decayRange({ x, y }: Curve, { convolution }: Model): Range {
  const [from, to] = decayChannels(y).map((channel) => x[channel]);
  return [convolution ? from : Math.min(to, x[tailChannel(y)]), to];
}
