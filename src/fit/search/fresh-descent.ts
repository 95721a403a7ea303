import { InputError } from '../../data/errors';
import type { Solution } from '../intervals/solution';
import { prepare } from '../prepare';
import type { Prepared } from '../prepared';
import { levenbergMarquardt } from '../solver/levenberg-marquardt';
import { LinearSystem } from '../solver/linear-system';
import { buildProblem } from '../solver/problem';

/** Enough to fall below a false minimum. The true one need not be reached. */
const ROUGHLY = { tolerance: 1e-4, maxIterations: 25 };

function startedFromTheData(curve: Prepared): Prepared {
  const { request, model, settings } = curve;
  const open = settings.map((setting, i) => [
    model.parameters[i].name,
    setting.fixed ? setting : { ...setting, value: null },
  ]);
  // Only the start is taken, so the weights and with them χ² stay comparable.
  return { ...curve, start: prepare({ ...request, weights: 'none', parameters: Object.fromEntries(open) }).start };
}

/** The χ² that one short descent reaches from the start values that the data suggest. */
export function freshChiSquare({ curves }: Solution): number {
  try {
    const system = new LinearSystem(buildProblem(curves.map(({ block }) => startedFromTheData(block.curve))));
    const { chiSquare, stop } = levenbergMarquardt(system, system.problem.start, ROUGHLY);
    return stop === 'not finite' ? Infinity : chiSquare;
  } catch (error) {
    if (error instanceof InputError) return Infinity;
    throw error;
  }
}
