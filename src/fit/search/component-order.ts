import { evaluateScalar } from '../../formula/compile';
import type { Component, Model } from '../model/model';
import { modelValues, type Block, type Problem } from '../solver/problem';

function sortComponents(model: Model, components: Component[], values: Float64Array): Float64Array {
  const timeOf = ({ parameters: [first] }: Component): number => {
    const { time } = model.parameters[first];
    return time && time.type !== 'parameter' ? evaluateScalar(time, values) : values[first];
  };
  const sorted = components.toSorted((a, b) => timeOf(a) - timeOf(b));
  if (sorted.every((component, i) => component === components[i])) return values;

  const remainder = Math.max(0, 1 - model.shares.reduce((total, index) => total + values[index], 0));
  const moved = values.slice();
  components.forEach(({ parameters, share }, i) => {
    parameters.forEach((index, k) => (moved[index] = values[sorted[i].parameters[k]]));
    const from = sorted[i].share;
    if (typeof share === 'number') moved[share] = typeof from === 'number' ? values[from] : remainder;
  });
  return moved;
}

/** Shares that sum to more than 1 describe the same curve as the same shares scaled down. */
function scaleShares(model: Model, values: Float64Array): Float64Array {
  const total = model.shares.reduce((sum, index) => sum + values[index], 0);
  return total > 1 ? values.map((value, index) => (model.shares.includes(index) ? value / total : value)) : values;
}

/** Applies an equivalent set of values to the blocks, unless a bound, a fixed value or a link forbids it. */
function rewrite(problem: Problem, blocks: Block[], unknowns: Float64Array, change: Change): boolean {
  const wanted = new Map<number, number>();
  for (const block of blocks) {
    const before = modelValues(block, unknowns);
    const after = change(block.curve.model, before);
    if (block.curve.settings.some(({ fixed }, index) => fixed && after[index] !== before[index])) return false;
    for (let j = 0; j < block.free.length; j++) {
      const position = block.unknowns[j];
      const value = after[block.free[j]];
      const heldByOthers = position < problem.sharedCount && blocks.length < problem.blocks.length;
      const { min, max } = problem.unknowns[position];
      if (value < min || value > max) return false;
      if (value !== (heldByOthers ? unknowns[position] : (wanted.get(position) ?? value))) return false;
      wanted.set(position, value);
    }
  }
  for (const [position, value] of wanted) unknowns[position] = value;
  return true;
}

type Change = (model: Model, values: Float64Array) => Float64Array;

/** The same fit with its components fastest first, as far as bounds, fixed values and links allow. */
export function orderComponents(problem: Problem, unknowns: Float64Array): Float64Array {
  const sets = problem.blocks.reduce((most, { curve }) => Math.max(most, curve.model.interchangeable.length), 0);
  const changes: Change[] = problem.blocks.some(({ curve }) => curve.model.shares.length > 1) ? [scaleShares] : [];
  for (let set = 0; set < sets; set++) {
    changes.push((model, values) => sortComponents(model, model.interchangeable[set] ?? [], values));
  }
  if (changes.length === 0) return unknowns;

  const ordered = unknowns.slice();
  for (const change of changes) {
    if (rewrite(problem, problem.blocks, ordered, change)) continue;
    for (const block of problem.blocks) rewrite(problem, [block], ordered, change);
  }
  return ordered;
}
