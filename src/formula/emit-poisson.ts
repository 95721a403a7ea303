import * as wasm from './wasm-assembler';
import { add, get, multiply, set, subtract, type Code } from './wasm-assembler';
import { END, Frame, instantiate, loadSlot, POINT, STRETCH, Y_AT } from './wasm-frame';

/** `columns` are the model's derivatives, then the model. Fills the upper triangle of [J r]ᵀ[J r]/model, and returns the deviance. */
export type PoissonGram = (columns: Float64Array[], y: Float64Array, gram: Float64Array) => number;

/** A model below this, or below 0, counts as this, and has no pull. */
export const FEWEST_COUNTS = 1e-100;

/** The series of artanh to this many terms is exact in double precision for a mantissa from √½ to √2. */
const LOG_TERMS = 10;

/** ln x = k·ln 2 + 2·artanh((m − 1)/(m + 1)), for a positive x = 2^k·m. */
function logarithm(frame: Frame, x: Code): Code {
  const [value, exponent, z, square, fourth] = [0, 1, 2, 3, 4].map(() => frame.local());
  const one = frame.constant(1);
  const series = (first: number): Code =>
    Array.from({ length: LOG_TERMS / 2 }, (_, i) => frame.constant(2 / (4 * i + first))).reduceRight((rest, term) =>
      add(term, multiply(rest, get(fourth))),
    );
  const power = subtract(wasm.addBits(get(exponent), frame.constant(2 ** 52)), frame.constant(2 ** 52 + 1023));
  return [
    ...set(value, x),
    ...set(exponent, wasm.shiftBitsRight(multiply(get(value), frame.constant(Math.SQRT2)), 52)),
    ...set(value, wasm.addBits(wasm.subtractBits(get(value), wasm.shiftBitsLeft(get(exponent), 52)), one)),
    ...set(z, wasm.divide(subtract(get(value), one), add(get(value), one))),
    ...set(square, multiply(get(z), get(z))),
    ...set(fourth, multiply(get(square), get(square))),
    ...add(
      multiply(power, frame.constant(Math.LN2)),
      multiply(get(z), add(series(1), multiply(get(square), series(3)))),
    ),
  ];
}

function emit(size: number): PoissonGram | undefined {
  const frame = new Frame();
  const body: Code[] = [];
  const kept = (code: Code): Code => {
    const local = frame.local();
    body.push(set(local, code));
    return get(local);
  };
  const places = Array.from({ length: size }, () => frame.stretch());
  const [count, ...loaded] = [Y_AT, ...places].map((at) => kept(wasm.load(get(POINT), at)));
  const fewest = frame.constant(FEWEST_COUNTS);
  const expected = kept(wasm.atLeast(loaded[size - 1], fewest));
  const inverse = kept(wasm.divide(frame.constant(1), expected));
  const columns = loaded.with(-1, kept(subtract(count, expected)));
  const logRatio = logarithm(frame, wasm.atLeast(multiply(count, inverse), frame.constant(1e-300)));
  const weight = kept(wasm.zeroWhere(inverse, wasm.isBelow(loaded[size - 1], fewest)));
  const terms = columns.flatMap((first, a) => {
    const weighted = kept(multiply(first, weight));
    return columns.slice(a).map((second) => multiply(weighted, second));
  });
  const sums = [...terms, subtract(multiply(count, logRatio), columns[size - 1])].map((term) => {
    const at = frame.slot();
    body.push(wasm.store(at, add(loadSlot(at), term)));
    return at / 8;
  });
  body.push(set(POINT, wasm.addIntegers(get(POINT), wasm.integer(16))));
  const instance = instantiate(frame, wasm.repeatWhile(body.flat(), wasm.isBelowInteger(get(POINT), get(END))));
  if (!instance) return undefined;

  const { run, heap } = instance;
  return (given, y, gram) => {
    heap.fill(0, sums[0], sums[sums.length - 1] + 2);
    for (let start = 0; start < y.length; start += STRETCH) {
      const length = Math.min(STRETCH, y.length - start);
      for (let j = 0; j <= size; j++) {
        const at = (j < size ? places[j] : Y_AT) / 8;
        heap.set((j < size ? given[j] : y).subarray(start, start + length), at);
        // A count of 1 where 1 is expected adds nothing.
        if (length % 2) heap[at + length] = j < size - 1 ? 0 : 1;
      }
      run(0, 8 * length);
    }
    let next = sums[0];
    for (let a = 0; a < size; a++) for (let b = a; b < size; b++) gram[a * size + b] = heap[next++] + heap[next++];
    return Math.max(0, 2 * (heap[next] + heap[next + 1]));
  };
}

const emitted = new Map<number, PoissonGram | undefined>();

/** One pass, two points at a time. Undefined where SIMD is not to be had. */
export function poissonGram(size: number): PoissonGram | undefined {
  if (!emitted.has(size)) emitted.set(size, emit(size));
  return emitted.get(size);
}
