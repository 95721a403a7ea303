import { InputError } from '../../data/errors';
import type { FitRequest } from '../../fit/job';
import { prepare } from '../../fit/prepare';
import type { Prepared } from '../../fit/prepared';
import { combine, dot, nonNegativeSolution, normalEquations } from '../../numerics/least-squares';
import { logSpaced, sum } from '../../numerics/summary';

export interface TimeDistribution {
  times: Float64Array;
  /** Of the amplitude; they sum to 1. */
  shares: Float64Array;
  reducedChiSquare: number;
  description: string;
}

const TIMES_A_DECADE = 8;
const MOST_TIMES = 64;

/** The curve of one species for each diffusion time, with the focus and dark states of the present fit. */
function speciesCurves({ model, start, points: { x } }: Prepared, times: Float64Array) {
  const valueOf = (name: string): number | undefined => start[model.formula.parameters.indexOf(name)];
  const kappa = valueOf('kappa') ?? (model.focus ? Infinity : 5);
  const darkStates = ['', '1', '2', '3'].flatMap((n) => {
    const [share, time] = [valueOf(`T${n}`), valueOf(`tauT${n}`)];
    return share !== undefined && time !== undefined ? [{ share, time }] : [];
  });
  const dark = x.map((lag) =>
    darkStates.reduce((factor, { share, time }) => factor * (1 + (share / (1 - share)) * Math.exp(-lag / time)), 1),
  );
  return {
    columns: Array.from(times, (time) =>
      x.map((lag, i) => dark[i] / (1 + lag / time) / Math.sqrt(1 + lag / (kappa ** 2 * time))),
    ),
    shape: `${kappa === Infinity ? '2D' : '3D'} diffusion${darkStates.length > 0 ? ' with the dark states of the present fit' : ''}`,
  };
}

/**
 * Non-negative amplitudes on a grid of diffusion times, with a penalty on their curvature.
 * Of the penalties that raise χ² by less than its own standard deviation, the strongest is taken.
 */
export function diffusionTimeDistribution(request: FitRequest): TimeDistribution {
  const prepared = prepare(request);
  if (prepared.curve.kind !== 'correlation')
    throw new InputError('A distribution of diffusion times needs a correlation curve.');
  const { x, y, weight } = prepared.points;
  const [first, last] = [2 * x[0], Math.max(20 * x[0], x[x.length - 1] / 2)];
  const times = logSpaced(first, last, Math.min(MOST_TIMES, Math.ceil(TIMES_A_DECADE * Math.log10(last / first))));
  const { columns, shape } = speciesCurves(prepared, times);
  const withOffset = [x.map(() => 1), ...columns];
  const { gram, size } = normalEquations(withOffset, y, weight);

  function solveWith(penalty: number) {
    const penalised = gram.slice();
    const stencil = [1, -2, 1];
    for (let centre = 0; centre <= times.length + 1; centre++) {
      stencil.forEach((a, i) =>
        stencil.forEach((b, j) => {
          const [row, column] = [centre + i - 1, centre + j - 1];
          if (row >= 1 && column >= row && column <= times.length) penalised[row * size + column] += penalty * a * b;
        }),
      );
    }
    const amplitudes = nonNegativeSolution({ gram: penalised, size }, 1);
    const residuals = combine(withOffset, amplitudes).map((value, i) => (y[i] - value) * weight[i]);
    return { amplitudes: amplitudes.subarray(1), chiSquare: dot(residuals, residuals) };
  }

  const typical = gram[(size >> 1) * (size + 1)];
  let best = solveWith(1e-10 * typical);
  const limit = best.chiSquare * (1 + Math.sqrt(2 / x.length));
  for (let penalty = 1e-8 * typical; penalty < 1e3 * typical; penalty *= 3) {
    const smoother = solveWith(penalty);
    if (smoother.chiSquare > limit) break;
    best = smoother;
  }
  const total = sum(best.amplitudes);
  if (!(total > 0)) throw new InputError('This curve does not decay, so it has no diffusion times.');
  return {
    times,
    shares: best.amplitudes.map((amplitude) => amplitude / total),
    reducedChiSquare: best.chiSquare / x.length,
    description: `The smoothest non-negative mixture that fits, for ${shape}. The width of a peak reflects the noise as much as the sample.`,
  };
}
