export interface Random {
  /** Uniform on the open interval (0, 1). */
  uniform(): number;
  normal(): number;
  /** A whole number from 0 to `count` − 1. */
  below(count: number): number;
}

/** The sfc32 generator: the same seed gives the same numbers on every machine. */
export function seededRandom(seed: number): Random {
  const state = Uint32Array.of(0x9e3779b9, 0x243f6a88, seed, 1);
  function uniform(): number {
    const result = (state[0] + state[1] + state[3]++) >>> 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return (result + 0.5) / 2 ** 32;
  }
  // Neighbouring seeds give similar numbers at first.
  for (let i = 0; i < 15; i++) uniform();
  return {
    uniform,
    normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
    below: (count) => Math.floor(uniform() * count),
  };
}
