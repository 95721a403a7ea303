/**
 * Finds the terms of confocal diffusion in a formula by evaluating it, so that neither its names nor its units are
 * trusted. Such a term is A/((1 + u)√(1 + u/κ²)) with u = (x/τ)^α, where τ goes as one parameter or as its inverse.
 */

/** A formula's value at one lag, for a value of each parameter. */
export type Evaluate = (values: Float64Array, lag: number) => number;

/** A parameter that sets a time. */
interface Clock {
  index: number;
  /** The time goes as this power of the parameter: 1 for a time, −1 for a diffusion coefficient. */
  power: 1 | -1;
}

/** How parameters enter a term. */
export interface Timing extends Clock {
  /** Where the formula gives the axial time a parameter of its own, in place of κ. */
  axial?: Clock;
  /** The parameter that is α, if one is. */
  exponent?: number;
}

export interface Term {
  seconds: number;
  /** Infinite in two dimensions. */
  kappa: number;
}

/** Flow and scanning have not begun at this lag, so only diffusion depends on τ. */
const SHORT_LAG = 1e-9;
/** Blinking and other fast factors have died away at this lag. */
const LONG_LAG = 1e9;
/** Stretching τ by this factor, either way, takes a term to its limits. */
const FAR = 1e100;
const TOLERANCE = 1e-6;
/** Above this, κ cannot be told from the rounding errors of a term that has none. */
const LARGEST_KAPPA = 1e4;
/** Values of u at which the form is checked, from the plateau to the tail. */
const CHECKED = [0.01, 0.3, 7, 100, 3000];

export const isClose = (a: number, b: number): boolean => Math.abs(a / b - 1) < TOLERANCE;

/** The part of the formula that decays with τ, where τ is stretched by a factor. */
function decaying(evaluate: Evaluate, values: Float64Array, timing: Timing, lag: number) {
  const clocks = timing.axial ? [timing, timing.axial] : [timing];
  function at(stretch: number): number {
    const stretched = values.slice();
    for (const { index, power } of clocks) stretched[index] *= stretch ** power;
    return evaluate(stretched, lag);
  }
  const level = at(1 / FAR);
  return (stretch: number): number => at(stretch) - level;
}

/** A, without the fast factors. */
export const amplitudeOf = (evaluate: Evaluate, values: Float64Array, timing: Timing): number =>
  decaying(evaluate, values, timing, LONG_LAG)(FAR);

/** Null unless the formula depends on the parameter in just this way. */
export function termOf(evaluate: Evaluate, values: Float64Array, timing: Timing): Term | null {
  const alpha = timing.exponent === undefined ? 1 : values[timing.exponent];
  const part = decaying(evaluate, values, timing, SHORT_LAG);
  const height = part(FAR);
  if (!(height > 0 && height < Infinity)) return null;

  let half = 1;
  for (let step = Math.sqrt(FAR); step > 1.1; step = Math.sqrt(step)) half *= part(half) > height / 2 ? 1 / step : step;
  // With w in proportion to u, 1/g² = (1 + sw)²(1 + rw) is a cubic, and three of its values give s and r = s/κ².
  const stretchFor = (w: number): number => half / w ** (1 / alpha);
  const [p1, p2, p3] = [1, 2, 3].map((w) => ((height / part(stretchFor(w))) ** 2 - 1) / w);
  const [linear, quadratic] = [3 * p1 - 3 * p2 + p3, (8 * p2 - 5 * p1 - 3 * p3) / 2];
  const s = (linear + Math.sqrt(Math.max(0, linear ** 2 - 3 * quadratic))) / 3;
  const r = linear - 2 * s;
  const kappa = r * LARGEST_KAPPA ** 2 > s ? Math.sqrt(s / r) : Infinity;

  // The check is at another lag, which also shows that the parameter enters only through x/τ.
  const later = decaying(evaluate, values, timing, 2 * SHORT_LAG);
  const hasForm = CHECKED.every((u) => {
    const found = later(2 * stretchFor(u / s)) / later(FAR);
    return Math.abs(found - 1 / ((1 + u) * Math.sqrt(1 + u / kappa ** 2))) < TOLERANCE;
  });
  return hasForm && s > 0 ? { seconds: SHORT_LAG / stretchFor(1 / s), kappa } : null;
}

/** One timing for each term of diffusion. Of parameters that scale the same term, the first in `order` stands for it. */
export function timingsIn(evaluate: Evaluate, values: Float64Array, order: number[]): (Timing & Term)[] {
  const exponents = [undefined, ...order.filter((index) => values[index] >= 0.1 && values[index] <= 2)];
  const clocksOf = (index: number): Clock[] => ([1, -1] as const).map((power) => ({ index, power }));
  function firstOf(timings: Timing[], suits: (term: Term) => boolean = () => true): (Timing & Term) | undefined {
    for (const timing of timings) {
      const term = termOf(evaluate, values, timing);
      if (term && suits(term)) return { ...timing, ...term };
    }
    return undefined;
  }

  const found: (Timing & Term)[] = [];
  for (const index of order) {
    const lateral = firstOf(clocksOf(index).flatMap((clock) => exponents.map((exponent) => ({ ...clock, exponent }))));
    if (!lateral || found.some(({ seconds }) => isClose(seconds, lateral.seconds))) continue;
    const partners = lateral.kappa < Infinity ? [] : order.filter((other) => other !== index).flatMap(clocksOf);
    const spatial = firstOf(
      partners.map((axial) => ({ ...lateral, axial })),
      ({ seconds, kappa }) => kappa < Infinity && isClose(seconds, lateral.seconds),
    );
    found.push(spatial ?? lateral);
  }
  return found.sort((a, b) => a.seconds - b.seconds);
}
