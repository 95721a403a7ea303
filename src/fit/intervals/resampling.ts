import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { InputError } from '../../data/errors';
import { coverageFactor } from '../../numerics/distributions';
import { poisson } from '../../numerics/poisson';
import { seededRandom, type Random } from '../../numerics/random';
import { clamp, mean, quantile } from '../../numerics/summary';
import { symmetric } from '../../numerics/triangular';
import { sharesNoise } from '../noise-rules';
import { predicted } from '../predictor';
import { orderComponents } from '../search/component-order';
import { levenbergMarquardt } from '../solver/levenberg-marquardt';
import type { Examined, Exploration } from './examined';
import { effectiveNoise, withData } from './intervals';

const BOOTSTRAP_REFITS = 600;
const MOST_POINTS_FOR_COVARIANCE = 1500;
const BLOCK_POINTS = 8;
const [ADAPTING_ROUNDS, STEPS_A_ROUND, CHAIN_SAMPLES, THINNING] = [20, 500, 4000, 15];

function summarise(examined: Examined, draws: Float64Array[], description: string): Exploration {
  const parameters = examined.curve.unknowns.map((_, j) => {
    const samples = Float64Array.from(draws, (draw) => draw[j]);
    return examined.view(j, { samples, interval: [quantile(samples, 0.025), quantile(samples, 0.975)] });
  });
  return { parameters, description };
}

/** Draws normal vectors of the given covariance. A little is added to its diagonal until it can be factored. */
function normalDraws(covariance: number[][], random: Random): () => number[] {
  const scales = covariance.map((row, i) => Math.sqrt(row[i]) || 1e-150);
  for (let ridge = 1e-9; ridge < 1e3; ridge *= 30) {
    const factor = new CholeskyDecomposition(
      symmetric(scales, (a, b, i, j) => (i === j ? 1 + ridge : covariance[i][j] / (a * b))),
    );
    if (!factor.isPositiveDefinite()) continue;
    return () =>
      factor.lowerTriangularMatrix
        .mmul(Matrix.columnVector(scales.map(random.normal)))
        .to1DArray()
        .map((value, i) => value * scales[i]);
  }
  throw new InputError('The noise of this curve cannot be simulated.');
}

/** A source of new noise for the data, and its name. */
function noiseDraws({ solution, curve }: Examined, random: Random): [() => ArrayLike<number>, string] {
  const {
    source,
    linearised: { residuals },
  } = curve;
  const { weight } = curve.block.curve.points;
  if (source && 'deviations' in source) {
    const { deviations } = source;
    const count = deviations.length;
    // Resampling few runs scatters too little, and does not know that their spread is itself uncertain.
    const widening = (Math.sqrt(count / (count - 1)) * coverageFactor(count - 1)) / coverageFactor(Infinity);
    const draw = (): Float64Array => {
      const drawn = deviations.map(() => deviations[random.below(count)]);
      return weight.map((_, i) => (widening * drawn.reduce((total, run) => total + run[i], 0)) / count);
    };
    return [draw, `the ${count} runs drawn with replacement, widened by Student's t`];
  }
  if (source && weight.length <= MOST_POINTS_FOR_COVARIANCE) {
    const size = Math.sqrt(effectiveNoise(solution, curve).inflation);
    const axes = [...weight.keys()].map((i) => weight.map((value, k) => (k === i ? size / value : 0)));
    return [normalDraws(source.covarianceOf(axes), random), 'noise drawn from its analytic covariance'];
  }
  const length = sharesNoise(curve.block.curve.curve) ? BLOCK_POINTS : 1;
  const draw = (): Float64Array => {
    const signs = Array.from({ length: Math.ceil(weight.length / length) }, () => 2 * random.below(2) - 1);
    return residuals.map((residual, i) => (signs[Math.floor(i / length)] * residual) / weight[i]);
  };
  return [
    draw,
    length > 1 ? 'residuals flipped in blocks, which is probably too narrow' : 'residuals flipped at random',
  ];
}

/** Counts that scatter more than Poisson's law has it, or that were scaled, are drawn in units of several. */
function countDraws(
  { spread: { scale } }: Examined,
  fitted: Float64Array,
  random: Random,
): [() => Float64Array, string] {
  const draw = (): Float64Array => fitted.map((mean) => scale * poisson(random, Math.max(0, mean) / scale) - mean);
  return [draw, 'counts drawn from the model'];
}

export function bootstrap(examined: Examined): Exploration {
  const { system, descent, options } = examined.solution;
  const { curve } = examined.curve.block;
  const fitted = predicted(curve, examined.curve.values);
  const random = seededRandom(1);
  const [draw, name] =
    curve.noise.weighting === 'poisson' ? countDraws(examined, fitted, random) : noiseDraws(examined, random);
  const refits = Array.from({ length: BOOTSTRAP_REFITS }, () => {
    const noise = draw();
    const refit = levenbergMarquardt(
      withData(system.problem, () => fitted.map((value, i) => value + noise[i])),
      descent.values,
      { ...options, maxIterations: 100 },
    );
    return orderComponents(system.problem, refit.values);
  });
  return summarise(examined, refits, `${BOOTSTRAP_REFITS} refits, with ${name}.`);
}

/** The share of a chain's samples that count as independent, from the scatter of its batch means. */
function efficiency(chain: Float64Array): number {
  const size = Math.floor(Math.sqrt(chain.length));
  const variance = (values: Float64Array): number => mean(values.map((value) => value ** 2)) - mean(values) ** 2;
  return Math.min(
    1,
    variance(chain) /
      (size *
        variance(Float64Array.from({ length: size }, (_, b) => mean(chain.subarray(b * size, (b + 1) * size))))) || 0,
  );
}

/** Random-walk Metropolis, whose proposal learns its shape and size first and is then left alone. */
export function markovChain(examined: Examined): Exploration {
  const { system, descent } = examined.solution;
  const { unknowns, inverse } = examined.curve;
  const random = seededRandom(1);
  const temperature = descent.chiSquare / system.problem.degreesOfFreedom;
  let [offsets, chiSquare, accepted] = [unknowns.map(() => 0), descent.chiSquare, 0];
  const valuesAt = (at: number[]): Float64Array =>
    Float64Array.from(at, (offset, j) => examined.valueAt(j, examined.centre(j) + offset));
  const allowed = (offset: number, j: number): boolean =>
    examined.centre(j) + offset >= examined.coordinate(j, unknowns[j].min) &&
    examined.centre(j) + offset <= examined.coordinate(j, unknowns[j].max);

  function run(steps: number, propose: () => number[], size: number): number[][] {
    accepted = 0;
    return Array.from({ length: steps }, () => {
      const tried = propose().map((move, j) => offsets[j] + size * move);
      const triedChiSquare = tried.every(allowed) ? system.evaluate(valuesAt(tried)) : Infinity;
      if (Math.log(random.uniform()) < (chiSquare - triedChiSquare) / (2 * temperature))
        [offsets, chiSquare, accepted] = [tried, triedChiSquare, accepted + 1];
      return offsets;
    });
  }

  // A parameter that the data hardly hold starts with steps that stay inside its bounds.
  const shrink = unknowns.map(({ min, max, log }, j) =>
    Math.min(1, (log ? 0.5 : (max - min) / 10) / Math.sqrt(temperature * inverse.matrix[j][j])),
  );
  let propose = normalDraws(
    symmetric(shrink, (a, b, i, j) =>
      (a === 1 && b === 1) || i === j ? a * b * temperature * inverse.matrix[i][j] : 0,
    ),
    random,
  );
  let size = 2.38 / Math.sqrt(unknowns.length);
  const visited: number[][] = [];
  for (let round = 0; round < ADAPTING_ROUNDS; round++) {
    visited.push(...run(STEPS_A_ROUND, propose, size));
    size *= clamp(accepted / STEPS_A_ROUND / 0.25, 0.3, 2);
    if (round % 4 !== 3 || round > ADAPTING_ROUNDS - 4) continue;
    const centred = new Matrix(visited).center('column');
    propose = normalDraws(centred.transpose().mmul(centred).div(visited.length).to2DArray(), random);
  }

  const chain = run(CHAIN_SAMPLES * THINNING, propose, size).filter((_, i) => i % THINNING === 0);
  const effective = Math.round(
    CHAIN_SAMPLES * Math.min(...unknowns.map((_, j) => efficiency(Float64Array.from(chain, (at) => at[j])))),
  );
  const draws = chain.map((at) =>
    valuesAt(at.map((offset, j) => (offset * examined.stretch(j)) / Math.sqrt(temperature))),
  );
  const caution = effective < 200 ? ' That is too few to trust: fix a parameter that the data do not determine.' : '';
  return summarise(
    examined,
    draws,
    `Markov chain with flat priors (in the logarithm for scales), each parameter widened to the noise (${examined.spread.method}). About ${effective} independent samples.${caution}`,
  );
}
