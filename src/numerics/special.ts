export { default as besselJ0 } from '@stdlib/math-base-special-besselj0';
export { default as besselJ1 } from '@stdlib/math-base-special-besselj1';
export { default as beta } from '@stdlib/math-base-special-beta';
export { default as digamma } from '@stdlib/math-base-special-digamma';
export { default as erf } from '@stdlib/math-base-special-erf';
export { default as erfc } from '@stdlib/math-base-special-erfc';
export { default as erfcx } from '@stdlib/math-base-special-erfcx';
export { default as gamma } from '@stdlib/math-base-special-gamma';

/** Above this the asymptotic series reaches full precision before it starts to diverge. */
const ASYMPTOTIC_FROM = 25;

/** exp(−|x|)·I(x), the modified Bessel function of order 0 or 1, scaled so that it cannot overflow. */
export function scaledBesselI(order: 0 | 1, x: number): number {
  const size = Math.abs(x);
  const near = size < ASYMPTOTIC_FROM;
  let term = 1;
  let total = 1;
  for (let k = 1; Math.abs(term) > 1e-17 * total; k++) {
    term *= near ? (size * size) / (4 * k * (k + order)) : ((2 * k - 1) ** 2 - 4 * order) / (8 * k * size);
    total += term;
  }
  const magnitude = near ? total * (size / 2) ** order * Math.exp(-size) : total / Math.sqrt(2 * Math.PI * size);
  return order === 1 && x < 0 ? -magnitude : magnitude;
}
