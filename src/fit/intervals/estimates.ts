import type { Range } from '../../data/curve';
import { compile } from '../../formula/compile';
import type { Expression } from '../../formula/expression';
import { coverageFactor } from '../../numerics/distributions';
import { fitQuantities } from '../model/fit-quantities';
import type { CurveResult, Estimate } from '../result';
import type { Spread } from './intervals';
import type { SolvedCurve } from './solution';

interface BlockFit extends Pick<SolvedCurve, 'block' | 'unknowns' | 'values'> {
  determined: boolean[];
  textbook: Spread;
  best: Spread;
}

/** A 95% interval. That of a scale is symmetric in its logarithm, and so stays above 0. */
export function intervalAround(value: number, error: number, degreesOfFreedom: number, log: boolean): Range {
  const half = coverageFactor(degreesOfFreedom) * error;
  if (!log) return [value - half, value + half];
  const ratio = Math.exp(half / value);
  return [value / ratio, value * ratio];
}

function errorOf({ matrix, scale }: Spread, j: number, chain: number): number {
  const error = Math.sqrt(matrix[j][j] * scale) * chain;
  return Number.isNaN(error) ? Infinity : error;
}

function parameterEstimate(fit: BlockFit, index: number): Estimate {
  const value = fit.values[index];
  const j = fit.block.free.indexOf(index);
  if (j < 0) return { value, stderr: null, interval: null };
  const { log } = fit.unknowns[j];
  const chain = fit.determined[j] ? (log ? value : 1) : NaN;
  const interval = intervalAround(value, errorOf(fit.best, j, chain), fit.best.degreesOfFreedom, log);
  // The bounds of a fraction are physical; those of a scale only steer the search, and must not flatter its error.
  const { min, max, role } = fit.block.curve.model.parameters[index];
  const physical = role === 'fraction' && value >= min && value <= max;
  const stderr = errorOf(fit.textbook, j, chain);
  return { value, stderr, interval: physical ? [Math.max(interval[0], 0), Math.min(interval[1], 1)] : interval };
}

const ANY_X = Float64Array.of(0);

/** Propagates the full covariance to first order. */
function derivedEstimate(fit: BlockFit, expression: Expression, factor = 1): Estimate {
  const { free } = fit.block;
  const row = compile(expression, free).rows(fit.values, ANY_X);
  const value = factor * row[free.length];
  let varies = false;
  let determined = true;
  let ofScalesOnly = value > 0;
  for (let j = 0; j < free.length; j++) {
    row[j] *= factor * (fit.unknowns[j].log ? fit.values[free[j]] : 1);
    if (row[j] === 0) continue;
    varies = true;
    determined &&= fit.determined[j];
    ofScalesOnly &&= fit.unknowns[j].log;
  }
  if (!varies) return { value, stderr: null, interval: null };

  const errorBy = ({ matrix, scale }: Spread): number => {
    let variance = 0;
    for (let i = 0; i < free.length; i++)
      for (let j = 0; j < free.length; j++) variance += row[i] * matrix[i][j] * row[j];
    return determined ? Math.sqrt(Math.max(0, variance) * scale) : Infinity;
  };
  const interval = intervalAround(value, errorBy(fit.best), fit.best.degreesOfFreedom, ofScalesOnly);
  return { value, stderr: errorBy(fit.textbook), interval };
}

function correlationsOf({ block: { free }, best, textbook, determined }: BlockFit): number[] {
  const columns: number[] = [];
  for (let index = 0; columns.length < free.length; index++)
    if (free.includes(index)) columns.push(free.indexOf(index));
  const correlations: number[] = [];
  for (let later = 1; later < columns.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      const [a, b] = [columns[later], columns[earlier]];
      // A few runs say little about a correlation, and nothing about parameters that have no pull on the curve.
      const { matrix } = determined[a] && best.degreesOfFreedom >= free.length + 2 ? best : textbook;
      correlations.push(
        determined[a] === determined[b] ? matrix[a][b] / Math.sqrt(matrix[a][a] * matrix[b][b]) || 0 : 0,
      );
    }
  }
  return correlations;
}

export function estimatesOf(
  { block, unknowns, values, inverse }: SolvedCurve,
  textbook: Spread,
  best: Spread,
): Pick<CurveResult, 'parameters' | 'derived' | 'correlations'> {
  const fit: BlockFit = { block, unknowns, values, determined: inverse.determined, textbook, best };
  const { model, curve } = block.curve;
  const parameters: Record<string, Estimate> = {};
  const derived: Record<string, Estimate> = {};
  model.parameters.forEach(({ name }, index) => (parameters[name] = parameterEstimate(fit, index)));
  for (const { name, expression } of model.derived) derived[name] = derivedEstimate(fit, expression);
  for (const quantity of fitQuantities()) {
    const formula = quantity.formulaFor(model, curve);
    if (formula) derived[quantity.name] = derivedEstimate(fit, formula.expression, formula.factor);
  }
  return { parameters, derived, correlations: correlationsOf(fit) };
}
