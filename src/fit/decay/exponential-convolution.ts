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

  /** Fills `result` and its derivative by τ. */
  apply(h: Float64Array, result: Float64Array, byTau: Float64Array): void {
    const { tau, p, q } = this;
    const [k0, k1, dp] = [tau - tau * tau * q, (tau * q) ** 2, p / tau ** 2];
    const [dk0, dk1] = [1 - 2 * tau * q + p, 2 * q * (tau * q - p)];
    const start = this.leftByEarlierPulses(h);
    let r = start[0];
    let dr = start[1];
    for (let i = 0; i < h.length; i++) {
      const value = h[i];
      result[i] = k0 * value + k1 * r;
      byTau[i] = dk0 * value + dk1 * r + k1 * dr;
      dr = p * dr + dp * r;
      // Numbers that have all but vanished are many times slower to work with.
      r = p * r + value + 1e-100;
    }
  }

  private leftByEarlierPulses(h: Float64Array): [number, number] {
    const { tau, p, period } = this;
    if (period === Infinity) return [0, 0];
    const count = Math.min(h.length, Math.round(period));
    let [r, dr] = [0, 0];
    for (let i = 0; i < count; i++) {
      dr = p * dr + (p / tau ** 2) * r;
      r = p * r + h[i] + 1e-100;
    }
    const gain = Math.exp((count - period) / tau) / -Math.expm1(-period / tau);
    const dGain = (gain * (period - count + period / Math.expm1(period / tau))) / tau ** 2;
    return [r * gain, dr * gain + r * dGain];
  }
}
