import { isInRange } from '../data/curve';
import { InputError } from '../data/errors';
import { prepare, type Prepared } from '../fit/prepare';
import { compile } from '../formula/compile';
import { logSpaced } from '../numerics/summary';
import { rangeOf, requestOf } from './requests';
import type { Entry } from './session';

/** The numbers behind one curve's plot. Where a point takes no part in the fit, the last three are NaN. */
export interface Series {
  x: Float64Array;
  y: Float64Array;
  inRange: boolean[];
  /** What the fit weighted by, which may be an estimate; null for an unweighted fit. */
  sigma: Float64Array | null;
  model: Float64Array;
  /** In units of sigma where there is one. */
  residual: Float64Array;
  /** The model on a grid fine enough to draw. */
  line: { x: Float64Array; y: Float64Array };
}

const LINE_POINTS = 240;

function tryPrepare(entry: Entry): Prepared | null {
  try {
    return entry.included || entry.result ? prepare(requestOf(entry)) : null;
  } catch (error) {
    // The fit reports the cause; the plot just has no model to show.
    if (error instanceof InputError) return null;
    throw error;
  }
}

function lineOf({ request, model, start, points: { x } }: Prepared): Series['line'] {
  const [first, last] = [x[0], x[x.length - 1]];
  const grid =
    request.curve.kind === 'correlation'
      ? logSpaced(first, last, LINE_POINTS)
      : Float64Array.from({ length: LINE_POINTS }, (_, i) => first + ((last - first) * i) / (LINE_POINTS - 1));
  return { x: grid, y: compile(model.formula.expression).values(start, grid) };
}

export function seriesOf(entry: Entry): Series {
  const prepared = tryPrepare(entry);
  const { x, y } = prepared?.request.curve ?? entry.curve;
  const range = rangeOf(entry);
  const [sigma, model, residual] = [0, 1, 2].map(() => new Float64Array(x.length).fill(NaN));
  if (prepared) {
    const { rows, points, start } = prepared;
    const values = compile(prepared.model.formula.expression).values(start, points.x);
    rows.forEach((row, i) => {
      sigma[row] = 1 / points.weight[i];
      model[row] = values[i];
      residual[row] = (y[row] - values[i]) * points.weight[i];
    });
  }
  return {
    x,
    y,
    inRange: Array.from(x, (value) => isInRange(value, range)),
    sigma: prepared && prepared.weighting !== 'none' ? sigma : null,
    model,
    residual,
    line: prepared ? lineOf(prepared) : { x: new Float64Array(), y: new Float64Array() },
  };
}
