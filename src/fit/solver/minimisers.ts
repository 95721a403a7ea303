import { inner, moved, type FreeSpace, type Visit } from './free-space';
import { lineMinimum } from './line-search';

const visit = (space: FreeSpace, point: number[]): Visit => ({ point, chiSquare: space.chiSquare(point) });
const identity = ({ start }: FreeSpace): number[][] => start.map((_, i) => start.map((_, j) => (i === j ? 1 : 0)));
const unit = (direction: number[]): number[] => direction.map((value) => value / (Math.hypot(...direction) || 1));

export function* nelderMead(space: FreeSpace, negligible: number): Generator<Visit> {
  let simplex = [space.start, ...identity(space).map((axis) => moved(space.start, axis, 1))].map((point) =>
    visit(space, point),
  );
  for (;;) {
    simplex.sort((a, b) => a.chiSquare - b.chiSquare);
    const [best, worst, others] = [simplex[0], simplex[simplex.length - 1], simplex.slice(0, -1)];
    yield best;
    const outward = worst.point.map(
      (value, j) => others.reduce((total, { point }) => total + point[j], 0) / others.length - value,
    );
    if (!(worst.chiSquare - best.chiSquare > negligible) || Math.hypot(...outward) < 1e-9) return;

    const tried = (length: number): Visit => visit(space, moved(worst.point, outward, length));
    const reflected = tried(2);
    let next = reflected;
    if (reflected.chiSquare < best.chiSquare)
      next = [tried(3), reflected].reduce((a, b) => (a.chiSquare < b.chiSquare ? a : b));
    else if (reflected.chiSquare >= others[others.length - 1].chiSquare)
      next = tried(reflected.chiSquare < worst.chiSquare ? 1.5 : 0.5);
    const helps = next.chiSquare < worst.chiSquare && next.chiSquare <= reflected.chiSquare;
    simplex = helps
      ? [...others, next]
      : simplex.map(({ point }) =>
          visit(
            space,
            point.map((value, j) => (value + best.point[j]) / 2),
          ),
        );
  }
}

/** Searches along each direction in turn, and swaps the one that gained most for the net move. */
export function* powell(space: FreeSpace, negligible: number): Generator<Visit> {
  const directions = identity(space);
  let here = visit(space, space.start);
  for (let round = 0; round <= directions.length; round++) {
    const before = here;
    const gains = directions.map(
      (direction) => here.chiSquare - (here = lineMinimum(space, here, direction)).chiSquare,
    );
    const net = unit(moved(here.point, before.point, -1));
    yield (here = lineMinimum(space, here, net));
    if (!(before.chiSquare - here.chiSquare > negligible)) return;
    directions.splice(gains.indexOf(Math.max(...gains)), 1);
    directions.push(net);
  }
}

interface Move {
  step: number[];
  gradient: number[];
  previousGradient: number[];
  previousDirection: number[];
}

/** Line searches, first down the gradient and then along whatever `turn` makes of each move. */
function* followGradient(space: FreeSpace, negligible: number, turn: (move: Move) => number[]): Generator<Visit> {
  let here = visit(space, space.start);
  let gradient = space.gradient(here.point);
  let direction = gradient.map((slope) => -slope);
  for (let round = 0; round < 5 * gradient.length; round++) {
    const [before, previousGradient] = [here, gradient];
    yield (here = lineMinimum(space, here, unit(direction)));
    if (!(before.chiSquare - here.chiSquare > negligible)) return;
    gradient = space.gradient(here.point);
    direction = turn({
      step: moved(here.point, before.point, -1),
      gradient,
      previousGradient,
      previousDirection: direction,
    });
  }
}

export function polakRibiere(space: FreeSpace, negligible: number): Generator<Visit> {
  return followGradient(space, negligible, ({ gradient, previousGradient, previousDirection }) => {
    const memory = inner(gradient, moved(gradient, previousGradient, -1)) / inner(previousGradient, previousGradient);
    return gradient.map((slope, j) => Math.max(0, memory) * previousDirection[j] - slope);
  });
}

export function bfgs(space: FreeSpace, negligible: number): Generator<Visit> {
  let inverseHessian = identity(space);
  return followGradient(space, negligible, ({ step, gradient, previousGradient }) => {
    const change = moved(gradient, previousGradient, -1);
    const curvature = inner(step, change);
    const bent = inverseHessian.map((row) => inner(row, change));
    const stretch = 1 + inner(change, bent) / curvature;
    if (curvature > 0) {
      inverseHessian = inverseHessian.map((row, i) =>
        row.map(
          (value, j) => value + (stretch * step[i] * step[j] - bent[i] * step[j] - step[i] * bent[j]) / curvature,
        ),
      );
    }
    return inverseHessian.map((row) => -inner(row, gradient));
  });
}
