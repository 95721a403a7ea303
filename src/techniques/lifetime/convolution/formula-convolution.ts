import FFT from 'fft.js';
import type { Kernel } from '../../../formula/compile';
import { seamOf, type Channels } from './pulse';

/** What is left of pulses before these is taken for background. */
const EARLIER_PULSES = 12;

/** Convolution with any formula of the time after the pulse, by Fourier transforms padded so that nothing wraps around. */
export class FormulaConvolution {
  private readonly size: number;
  private readonly fft: FFT;
  private readonly times: Float64Array;
  private readonly slots: number[] = [];
  private readonly weights: number[] = [];

  constructor(
    private readonly kernel: Kernel,
    private readonly channels: Channels,
  ) {
    const { count, step, period } = channels;
    this.size = 2 ** Math.ceil(Math.log2(2 * count));
    this.fft = new FFT(this.size);
    const times: number[] = [];
    const later = Math.floor(count / period);
    const delays =
      period === Infinity ? [0] : Array.from({ length: later + EARLIER_PULSES + 1 }, (_, m) => (m - later) * period);
    for (const delay of delays) {
      for (let lag = 1 - count; lag < count; lag++) {
        const time = lag + delay;
        if (time <= -0.5) continue;
        // The channel of the pulse itself holds only the part after it.
        const share = Math.min(1, time + 0.5);
        times.push(step * (share < 1 ? share / 1.5 : time));
        this.weights.push(share);
        this.slots.push((lag + this.size) % this.size);
      }
    }
    this.times = Float64Array.from(times);
  }

  /** The transforms of the formula's derivative by each free parameter, then of the formula. */
  spectra(values: Float64Array): Float64Array[] {
    const width = this.kernel.free.length + 1;
    const rows = this.kernel.rows(values, this.times);
    return Array.from({ length: width }, (_, j) => {
      const folded = new Float64Array(this.size);
      this.slots.forEach((slot, i) => (folded[slot] += this.weights[i] * rows[i * width + j]));
      return this.transform(folded);
    });
  }

  /** Of the first period of the response; the later pulses are in the formula's spectrum. */
  spectrumOfPulse(h: Float64Array): Float64Array {
    const padded = new Float64Array(this.size);
    const count = Math.min(h.length, Math.round(this.channels.period));
    padded.set(h.subarray(0, count));
    padded[count - 1] += (seamOf(this.channels) * (h[0] + h[count - 1])) / 2;
    return this.transform(padded);
  }

  apply(a: Float64Array, b: Float64Array): Float64Array {
    const [product, result] = [new Float64Array(2 * this.size), new Float64Array(2 * this.size)];
    for (let i = 0; i < product.length; i += 2) {
      product[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
      product[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    }
    this.fft.inverseTransform(result, product);
    return result.subarray(0, this.channels.count).map((_, i) => result[2 * i]);
  }

  private transform(real: Float64Array): Float64Array {
    const spectrum = new Float64Array(2 * this.size);
    this.fft.realTransform(spectrum, real);
    this.fft.completeSpectrum(spectrum);
    return spectrum;
  }
}
