/** Numbers that have all but vanished are many times slower to work with. */
const ABOVE_SUBNORMAL = 1e-120;

/**
 * Convolution with e^(−t/τ), both integrated over channels, in one pass: c_i = K₀·h_i + K₁·r_(i−1), r_i = p·r_(i−1) + h_i.
 * τ and the period are in channels.
 */
export class ExponentialConvolution {
  private readonly p: number;
  private readonly q: number;

  constructor(
    private readonly tau: number,
    private readonly period: number,
  ) {
    this.q = -Math.expm1(-1 / tau);
    this.p = 1 - this.q;
  }

  /**
   * Fills the convolution of `h`, its derivative by τ, and the convolution of `other`.
   * Each recursion waits for its own last step, so three take no longer than one.
   */
  apply(h: Float64Array, other: Float64Array, [result, byTau, ofOther]: Float64Array[]): void {
    const { tau, p, q } = this;
    const [k0, k1, dp] = [tau - tau * tau * q, (tau * q) ** 2, p / tau ** 2];
    const [dk0, dk1] = [1 - 2 * tau * q + p, 2 * q * (tau * q - p)];
    const start = this.leftByEarlierPulses(h);
    let r = start[0];
    let dr = start[1];
    let s = this.leftByEarlierPulses(other)[0];
    for (let i = 0; i < h.length; i++) {
      const value = h[i] + ABOVE_SUBNORMAL;
      const second = other[i] + ABOVE_SUBNORMAL;
      result[i] = k0 * value + k1 * r;
      byTau[i] = dk0 * value + dk1 * r + k1 * dr;
      ofOther[i] = k0 * second + k1 * s;
      dr = p * dr + dp * r;
      r = p * r + value;
      s = p * s + second;
    }
  }

  private leftByEarlierPulses(h: Float64Array): [number, number] {
    const { tau, p, period } = this;
    if (period === Infinity) return [0, 0];
    const count = Math.min(h.length, Math.round(period));
    let [r, dr] = [0, 0];
    for (let i = 0; i < count; i++) {
      dr = p * dr + (p / tau ** 2) * r;
      r = p * r + h[i] + ABOVE_SUBNORMAL;
    }
    const gain = Math.exp((count - period) / tau) / -Math.expm1(-period / tau);
    const dGain = (gain * (period - count + period / Math.expm1(period / tau))) / tau ** 2;
    return [r * gain, dr * gain + r * dGain];
  }
}
