import type { Algorithm } from '../job';
import type { Descent, DescentOptions } from './descent';
import { descendWith } from './free-space';
import { levenbergMarquardt } from './levenberg-marquardt';
import { libraryMinimiser } from './library-minimiser';
import type { LinearSystem } from './linear-system';
import { bfgs, nelderMead, polakRibiere, powell } from './minimisers';

const DESCENTS: Record<Algorithm, typeof levenbergMarquardt> = {
  'levenberg-marquardt': levenbergMarquardt,
  'ml-levenberg-marquardt': descendWith(libraryMinimiser),
  'nelder-mead': descendWith(nelderMead),
  bfgs: descendWith(bfgs),
  powell: descendWith(powell),
  'polak-ribiere': descendWith(polakRibiere),
};

/** One descent by the algorithm that the options name. */
export function descend(system: LinearSystem, start: Float64Array, options: DescentOptions): Descent {
  return DESCENTS[options.algorithm ?? 'levenberg-marquardt'](system, start, options);
}
