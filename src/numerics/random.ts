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

/** Normal numbers by the polar method, which makes two at a time and needs no cosine. For long simulations. */
export function pairedNormals({ uniform }: Random): () => number {
  const spare = Float64Array.of(NaN);
  return () => {
    const kept = spare[0];
    if (!Number.isNaN(kept)) {
      spare[0] = NaN;
      return kept;
    }
    for (;;) {
      const u = 2 * uniform() - 1;
      const v = 2 * uniform() - 1;
      const square = u * u + v * v;
      if (square >= 1) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      spare[0] = v * scale;
      return u * scale;
    }
  };
}

/** The wait for the next event of a Poisson process. Infinite at a rate of 0. */
export const waitingTime = (random: Random, rate: number): number => -Math.log(random.uniform()) / rate;
