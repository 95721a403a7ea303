import * as wasm from './wasm-assembler';
import type { Code } from './wasm-assembler';

/** Points go through in stretches of this many, so that the memory is small, fixed and in the cache. */
export const STRETCH = 1024;
export const [X_AT, Y_AT, W_AT, SLOTS_AT] = [0, 1, 2, 3].map((k) => 8 * STRETCH * k);
/** The function's two arguments: where the present pair of points is, and where the points end. */
export const [POINT, END] = [0, 1];

/** The locals and the memory slots of one function. A slot holds one pair of doubles. */
export class Frame {
  locals = 0;
  slots = 0;
  readonly constants = new Map<number, number>();

  local(): number {
    return END + ++this.locals;
  }

  slot(): number {
    return SLOTS_AT + 16 * this.slots++;
  }

  /** Room for one more column of a stretch. */
  stretch(): number {
    const at = this.slot();
    this.slots += STRETCH / 2 - 1;
    return at;
  }

  constant(value: number): Code {
    const at = this.constants.get(value) ?? this.slot();
    this.constants.set(value, at);
    return loadSlot(at);
  }
}

export const loadSlot = (at: number): Code => wasm.load(wasm.integer(0), at);

export function instantiate(frame: Frame, body: Code) {
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((SLOTS_AT + 16 * frame.slots) / 65536) });
    const module = new WebAssembly.Module(wasm.assemble(2, frame.locals, body));
    const run = new WebAssembly.Instance(module, { env: { memory } }).exports.run as (
      point: number,
      end: number,
    ) => void;
    const heap = new Float64Array(memory.buffer);
    for (const [value, at] of frame.constants) heap.fill(value, at / 8, at / 8 + 2);
    return { run, heap };
  } catch {
    // A locked-down browser may have WebAssembly or its SIMD turned off.
    return undefined;
  }
}
