import type { Node } from './arithmetic';
import { emitLoop } from './emit-javascript';
import type { Step, Tape } from './tape';
import * as wasm from './wasm-assembler';
import { add, get, multiply, set, subtract, type Code } from './wasm-assembler';
import { END, Frame, instantiate, loadSlot, POINT, SLOTS_AT, STRETCH, W_AT, X_AT, Y_AT } from './wasm-frame';

export type Accumulate = (
  p: Float64Array,
  x: Float64Array,
  y: Float64Array,
  w: Float64Array,
  gram: Float64Array,
) => number;

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Adding this rounds to a whole number and leaves it, plus the exponent bias less one, in the lowest bits. */
const ROUNDER = 1.5 * 2 ** 52 + 1022;
/** Below this exp is taken as 0, as the smaller numbers are slow and keep few digits. */
const EXP_FLOOR = -707;
const EXP_CEILING = 710;
/** The Taylor series of 2·exp(r) to this degree is exact in double precision for |r| ≤ ln(2)/2. */
const EXP_DEGREE = 13;

/** exp(x) = 2^k·exp(r), with the series summed pairwise (Estrin) so that its products need not wait for each other. */
function exponential(frame: Frame, x: Code): Code {
  const [limited, rounded, whole] = [frame.local(), frame.local(), frame.local()];
  let power = frame.local();
  const code = [
    set(limited, wasm.atMost(wasm.atLeast(x, frame.constant(EXP_FLOOR)), frame.constant(EXP_CEILING))),
    set(rounded, add(multiply(get(limited), frame.constant(Math.LOG2E)), frame.constant(ROUNDER))),
    set(whole, subtract(get(rounded), frame.constant(ROUNDER))),
    set(
      power,
      [LN2_HIGH, LN2_LOW].reduce(
        (rest, part) => subtract(rest, multiply(get(whole), frame.constant(part))),
        get(limited),
      ),
    ),
  ];
  const reduced = get(power);
  let factorial = 1;
  let terms = Array.from({ length: EXP_DEGREE }, (_, i) => frame.constant(2 / (factorial *= i + 1)));
  while (terms.length > 1) {
    const [low, next] = [terms, frame.local()];
    terms = low.flatMap((term, i) => (i % 2 ? [] : [low[i + 1] ? add(term, multiply(low[i + 1], get(power))) : term]));
    code.push(set(next, multiply(get(power), get(power))));
    power = next;
  }
  // The leading term comes last, which keeps the rounding error near half a unit.
  const value = multiply(add(frame.constant(2), multiply(terms[0], reduced)), wasm.shiftBitsLeft(get(rounded), 52));
  const underflows = wasm.isBelow(x, frame.constant(EXP_FLOOR));
  return wasm.choose(wasm.bothLanes(underflows), frame.constant(0), [
    ...code.flat(),
    ...wasm.zeroWhere(value, underflows),
  ]);
}

function translate(frame: Frame, step: Step, [a, b]: Code[]): Code | undefined {
  switch (step.op) {
    case 'x':
      return wasm.load(get(POINT), X_AT);
    case 'add':
    case 'subtract':
    case 'multiply':
      return wasm[step.op](a, b);
    case 'invert':
      return wasm.divide(frame.constant(1), a);
    case 'call':
      return step.name === 'sqrt' ? wasm.squareRoot(a) : step.name === 'exp' ? exponential(frame, a) : undefined;
    default:
      return undefined;
  }
}

const NO_POINTS = new Float64Array();

/**
 * The fused pass of `Kernel.gram`, two points at a time. What does not depend on x is worked out in JavaScript first.
 * Undefined where the formula applies a function other than exp and sqrt to x, or SIMD is not to be had.
 */
export function emitSimdGram(tape: Tape, derivatives: Node[], value: Node): Accumulate | undefined {
  const frame = new Frame();
  const hoisted = new Map<Node, number>();
  const locals = new Map<Node, number>();
  function operand(node: Node): Code {
    const local = locals.get(node);
    if (local !== undefined) return get(local);
    const at = hoisted.get(node) ?? frame.slot();
    hoisted.set(node, at);
    return loadSlot(at);
  }

  const body: Code[] = [];
  for (const node of tape.needs([...derivatives, value]).filter((needed) => tape.steps[needed].varies)) {
    const code = translate(frame, tape.steps[node], tape.steps[node].inputs.map(operand));
    if (!code) return undefined;
    const local = frame.local();
    locals.set(node, local);
    body.push(set(local, code));
  }
  const columns = [...derivatives.map(operand), subtract(wasm.load(get(POINT), Y_AT), operand(value))].map((column) => {
    const local = frame.local();
    body.push(set(local, multiply(column, wasm.load(get(POINT), W_AT))));
    return get(local);
  });
  const size = columns.length;
  const sumsAt = (SLOTS_AT + 16 * frame.slots) / 8;
  columns.forEach((first, a) => {
    for (const second of columns.slice(a)) {
      const at = frame.slot();
      body.push(wasm.store(at, add(loadSlot(at), multiply(first, second))));
    }
  });
  body.push(set(POINT, wasm.addIntegers(get(POINT), wasm.integer(16))));

  const instance = instantiate(frame, wasm.repeatWhile(body.flat(), wasm.isBelowInteger(get(POINT), get(END))));
  if (!instance) return undefined;
  const { run, heap } = instance;
  const hoist = emitLoop<(p: Float64Array, x: Float64Array, heap: Float64Array) => void>(tape, [...hoisted.keys()], {
    extra: 'heap',
    before: [...hoisted].map(([node, at]) => `heap[${at / 8}]=heap[${at / 8 + 1}]=v${node};`).join(''),
    each: '',
  });

  return (parameters, x, y, w, gram) => {
    hoist(parameters, NO_POINTS, heap);
    for (let start = 0; start < x.length; start += STRETCH) {
      const count = Math.min(STRETCH, x.length - start);
      const whole = count === x.length;
      heap.set(whole ? x : x.subarray(start, start + count), X_AT / 8);
      heap.set(whole ? y : y.subarray(start, start + count), Y_AT / 8);
      heap.set(whole ? w : w.subarray(start, start + count), W_AT / 8);
      if (count % 2) {
        // The odd point's partner is a copy of it with no weight.
        heap[X_AT / 8 + count] = x[start + count - 1];
        heap[Y_AT / 8 + count] = heap[W_AT / 8 + count] = 0;
      }
      run(0, 8 * count);
    }
    for (let a = 0, at = sumsAt; a < size; a++) {
      for (let b = a; b < size; b++, at += 2) {
        gram[a * size + b] = heap[at] + heap[at + 1];
        heap[at] = heap[at + 1] = 0;
      }
    }
    return gram[size * size - 1];
  };
}
