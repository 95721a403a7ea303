import { moved, type FreeSpace, type Visit } from './free-space';

const MOST_EXPANSIONS = 40;
const REFINEMENTS = 12;
const GOLDEN = 0.382;

/** The lowest χ² along a line: walks downhill until it rises, then narrows in by parabolas. */
export function lineMinimum(space: FreeSpace, from: Visit, direction: number[]): Visit {
  const at = (length: number) => ({ length, chiSquare: space.chiSquare(moved(from.point, direction, length)) });
  let [behind, best] = [at(1), { length: 0, chiSquare: from.chiSquare }];
  if (behind.chiSquare < best.chiSquare) [behind, best] = [best, behind];
  let ahead = at(best.length + 2 * (best.length - behind.length));
  for (let i = 0; i < MOST_EXPANSIONS && ahead.chiSquare < best.chiSquare; i++) {
    [behind, best, ahead] = [best, ahead, at(ahead.length + 2 * (ahead.length - best.length))];
  }

  for (let i = 0; i < REFINEMENTS; i++) {
    const [back, forth] = [behind.length - best.length, ahead.length - best.length];
    const [p, q] = [back * (ahead.chiSquare - best.chiSquare), forth * (behind.chiSquare - best.chiSquare)];
    const parabolic = (back * p - forth * q) / (2 * (p - q));
    if (Math.abs(parabolic) < 1e-4 * Math.abs(best.length)) break;
    const usable = (parabolic - back) * (parabolic - forth) < 0 && parabolic !== 0 && i % 3 < 2;
    const step = usable ? parabolic : GOLDEN * (Math.abs(back) > Math.abs(forth) ? back : forth);
    const tried = at(best.length + step);
    const isAhead = step * forth > 0;
    if (tried.chiSquare < best.chiSquare)
      [behind, best, ahead] = isAhead ? [best, tried, ahead] : [behind, tried, best];
    else [behind, ahead] = isAhead ? [behind, tried] : [tried, ahead];
  }
  return { point: moved(from.point, direction, best.length), chiSquare: best.chiSquare };
}
