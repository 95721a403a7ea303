import type { FitRequest } from '../job';
import { Examined, type Exploration } from './examined';
import { profileLikelihood } from './profile';
import { bootstrap, markovChain } from './resampling';

const METHODS = { profile: profileLikelihood, bootstrap, mcmc: markovChain };

export type ExplorationMethod = keyof typeof METHODS;

/** A closer look at the errors of a fitted curve, whose request holds the fitted values. `shared` parameters are held. */
export function explore(request: FitRequest, method: ExplorationMethod, shared: string[] = []): Exploration {
  const exploration = METHODS[method](new Examined(request, shared));
  const held =
    shared.length > 0
      ? ` The global parameters (${shared.join(', ')}) are held, so their errors are not included.`
      : '';
  return { ...exploration, description: exploration.description + held };
}
