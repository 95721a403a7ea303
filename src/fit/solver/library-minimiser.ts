import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import type { FreeSpace, Visit } from './free-space';
import { modelValues } from './problem';

/** The library cannot tell when it has converged, so it runs in rounds of this many steps. */
const STEPS_A_ROUND = 10;

/**
 * ml-levenberg-marquardt. Its `weights` option multiplies the Hessian but divides the gradient (5.1.0),
 * so it gets residuals that are already divided by sigma, to be fitted to zero.
 */
export function* libraryMinimiser(space: FreeSpace): Generator<Visit> {
  const residualsAt = (point: number[]): number[] => {
    const unknowns = space.valuesAt(point);
    return space.system.problem.blocks.flatMap((block) => [...block.objective.residuals(modelValues(block, unknowns))]);
  };
  const rows = [...residualsAt(space.start).keys()];
  const model = (point: number[]) => {
    const residuals = residualsAt(point);
    return (row: number): number => residuals[row];
  };
  // Its steps can overshoot and it keeps them, so each round is also tried more gently.
  for (const damping of [1e-2, 1, 1e2, 1e4]) {
    const options = {
      initialValues: space.start,
      damping,
      maxIterations: STEPS_A_ROUND,
      gradientDifference: 1e-5,
      errorTolerance: 0,
    };
    const { parameterValues: point } = levenbergMarquardt({ x: rows, y: rows.map(() => 0) }, model, options);
    const chiSquare = space.chiSquare(point);
    yield { point, chiSquare };
  }
}
