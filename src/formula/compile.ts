import { sum } from '../numerics/summary';
import type { Node } from './arithmetic';
import { differentiate } from './differentiate';
import { emitLoop } from './emit-javascript';
import { emitSimdGram, type Accumulate } from './emit-simd';
import type { Expression } from './expression';
import { Tape } from './tape';

type Fill = (parameters: Float64Array, x: Float64Array, out: Float64Array) => void;

/** A formula compiled together with its derivatives by some of its parameters. Each loop is built on first use. */
export class Kernel {
  private readonly tape = new Tape();
  private readonly value: Node;
  private readonly derivatives: Node[];
  private valuesLoop?: Fill;
  private rowsLoop?: Fill;
  private gramLoop?: Accumulate;

  constructor(
    expression: Expression,
    readonly free: readonly number[],
  ) {
    this.value = this.tape.record(expression);
    this.derivatives = differentiate(this.tape, this.value, free);
  }

  values(parameters: Float64Array, x: Float64Array, out: Float64Array = new Float64Array(x.length)): Float64Array {
    this.valuesLoop ??= emitLoop<Fill>(this.tape, [this.value], { extra: 'out', each: `out[i]=v${this.value};` });
    this.valuesLoop(parameters, x, out);
    return out;
  }

  /** A row for each point: the derivative by each free parameter, then the value. */
  rows(parameters: Float64Array, x: Float64Array): Float64Array {
    const size = this.free.length + 1;
    this.rowsLoop ??= emitLoop<Fill>(this.tape, [...this.derivatives, this.value], {
      extra: 'out',
      each: [...this.derivatives, this.value].map((node, j) => `out[i*${size}+${j}]=v${node};`).join(''),
    });
    const out = new Float64Array(x.length * size);
    this.rowsLoop(parameters, x, out);
    if (!Number.isFinite(sum(out))) this.mendDerivatives(parameters, x, out);
    return out;
  }

  /** One pass that fills the upper triangle of [J r]ᵀ[J r], rows weighted by `w`, and returns χ² = rᵀr. */
  gram(parameters: Float64Array, x: Float64Array, y: Float64Array, w: Float64Array, gram: Float64Array): number {
    this.gramLoop ??= emitSimdGram(this.tape, this.derivatives, this.value) ?? this.emitGram();
    return this.gramLoop(parameters, x, y, w, gram);
  }

  private emitGram(): Accumulate {
    const size = this.free.length + 1;
    const columns = [...this.derivatives.map((node) => `v${node}`), `(y[i]-v${this.value})`];
    const cells = columns.flatMap((_, a) => columns.map((_, b) => ({ a, b, at: a * size + b })).slice(a));
    return emitLoop<Accumulate>(this.tape, [...this.derivatives, this.value], {
      extra: 'y,w,gram',
      before: cells.map(({ at }) => `let s${at}=0;`).join(''),
      each:
        columns.map((column, j) => `const c${j}=${column}*w[i];`).join('') +
        cells.map(({ a, b, at }) => `s${at}+=c${a}*c${b};`).join(''),
      after: `${cells.map(({ at }) => `gram[${at}]=s${at};`).join('')}return s${size * size - 1};`,
    });
  }

  /** The chain rule can give 0·∞ where the true derivative is finite, as for x^b at x = 0. Differences do not. */
  private mendDerivatives(parameters: Float64Array, x: Float64Array, rows: Float64Array): void {
    const size = this.free.length + 1;
    this.free.forEach((index, j) => {
      const step = 1e-7 * (Math.abs(parameters[index]) || 1);
      const moved = this.values(parameters.with(index, parameters[index] + step), x);
      for (let i = 0; i < x.length; i++) {
        if (Number.isFinite(rows[i * size + j])) continue;
        const difference = (moved[i] - rows[i * size + size - 1]) / step;
        rows[i * size + j] = Number.isFinite(difference) ? difference : 0;
      }
    });
  }
}

const kernels = new WeakMap<Expression, Map<string, Kernel>>();

export function compile(expression: Expression, free: readonly number[] = []): Kernel {
  let byFree = kernels.get(expression);
  if (!byFree) kernels.set(expression, (byFree = new Map()));
  const key = String.fromCharCode(...free);
  let kernel = byFree.get(key);
  if (!kernel) byFree.set(key, (kernel = new Kernel(expression, free)));
  return kernel;
}

/** The value of an expression that does not depend on x. */
export function evaluateScalar(expression: Expression, parameters: Float64Array): number {
  return compile(expression).values(parameters, ONE_POINT, SCALAR)[0];
}

const ONE_POINT = Float64Array.of(0);
const SCALAR = Float64Array.of(0);
