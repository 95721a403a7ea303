/** Numbers that have all but vanished are many times slower to work with. */
const ABOVE_SUBNORMAL = 1e-120;
const NOTHING = new Float64Array(2);

type Targets = Record<'result' | 'byTau' | 'sum' | 'otherSum', Float64Array>;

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
    /** The period less its whole channels, where the pulse has light there. */
    private readonly seam: number,
    /** The lifetime of the dye that serves as the response; 0 for scattered light. */
    private readonly reference: number,
  ) {
    this.q = -Math.expm1(-1 / tau);
    this.p = 1 - this.q;
  }

  /**
   * Fills the convolution of `h`, and `tauScale` times its derivative by τ. Adds that convolution to `sum`, and
   * that of `other` to `otherSum`, both times `scale`.
   * Each recursion waits for its own last step, so three take no longer than one.
   */
  apply(
    h: Float64Array,
    other: Float64Array,
    scale: number,
    tauScale: number,
    { result, byTau, sum, otherSum }: Targets,
  ): void {
    const { tau, p, q, reference } = this;
    const dp = p / tau ** 2;
    // A reference dye's decay is the response convolved once already, which this undoes.
    const kept = 1 - reference / tau;
    const dKept = reference / tau ** 2;
    const k0 = reference + kept * (tau - tau * tau * q);
    const k1 = kept * (tau * q) ** 2;
    const dk0 = tauScale * (kept * (1 - 2 * tau * q + p) + dKept * (tau - tau * tau * q));
    const dk1 = tauScale * (kept * 2 * q * (tau * q - p) + dKept * (tau * q) ** 2);
    const dk2 = tauScale * k1;
    const start = this.leftByEarlierPulses(h);
    let r = start[0];
    let dr = start[1];
    let s = this.leftByEarlierPulses(other)[0];
    for (let i = 0, count = h.length; i < count; i++) {
      const value = h[i] + ABOVE_SUBNORMAL;
      const second = other[i] + ABOVE_SUBNORMAL;
      const convolved = k0 * value + k1 * r;
      result[i] = convolved;
      sum[i] += scale * convolved;
      otherSum[i] += scale * (k0 * second + k1 * s);
      byTau[i] = dk0 * value + dk1 * r + dk2 * dr;
      dr = p * dr + dp * r;
      r = p * r + value;
      s = p * s + second;
    }
  }

  private leftByEarlierPulses(h: Float64Array): Float64Array {
    const { tau, p, period } = this;
    if (period === Infinity) return NOTHING;
    const count = Math.min(h.length, Math.round(period));
    let [r, dr] = [0, 0];
    for (let i = 0; i < count; i++) {
      dr = p * dr + (p / tau ** 2) * r;
      r = p * r + h[i] + ABOVE_SUBNORMAL;
    }
    r += (this.seam * (h[0] + h[count - 1])) / 2;
    const gain = Math.exp((count - period) / tau) / -Math.expm1(-period / tau);
    const dGain = (gain * (period - count + period / Math.expm1(period / tau))) / tau ** 2;
    return Float64Array.of(r * gain, dr * gain + r * dGain);
  }
}
