import { shapeOf, type Response } from '../../data/decay';
import { erfc } from '../../numerics/special';
import { sum } from '../../numerics/summary';

/** The instrument's response by channel, with sum 1, and its derivative by each of its parameters. */
export interface Pulse {
  /** Positions in the model. */
  parameters: number[];
  at(values: Float64Array): { shape: Float64Array; slopes: Float64Array[] };
}

/** Times in channels are seconds over `step`. `period` is in channels, and infinite for a single pulse. */
export interface Channels {
  count: number;
  step: number;
  period: number;
}

const FWHM_IN_SIGMAS = 2 * Math.sqrt(2 * Math.LN2);
const GAUSSIAN_REACH = 7;
const PADDING = 2;

/** Without its dark counts, which would convolve into a false background. */
function cleaned({ counts }: Response, period: number): Float64Array {
  const { live, floor } = shapeOf(counts);
  const shape = counts.map((count, i) => (i >= live[0] && i <= live[1] ? count - floor : 0));
  const total = sum(shape.subarray(0, Math.min(shape.length, Math.ceil(period))));
  const padded = new Float64Array(shape.length + 4 * PADDING);
  padded.set(shape, 2 * PADDING);
  return padded.map((value) => value / total);
}

/** Shifted by cubic interpolation, which unlike a linear one has no kinks at whole channels for a descent to catch on. */
export function measuredPulse(response: Response, shiftIndex: number, { count, step, period }: Channels): Pulse {
  const h = cleaned(response, period);
  const [shape, slope] = [new Float64Array(count), new Float64Array(count)];
  return {
    parameters: [shiftIndex],
    at(values) {
      const shift = values[shiftIndex] / step;
      const whole = Math.floor(shift);
      const f = shift - whole;
      const [w0, w1, w2, w3] = [
        f * (f * (2 - f) - 1),
        f * f * (3 * f - 5) + 2,
        f * (f * (4 - 3 * f) + 1),
        f * f * (f - 1),
      ];
      const [d0, d1, d2, d3] = [f * (4 - 3 * f) - 1, f * (9 * f - 10), f * (8 - 9 * f) + 1, f * (3 * f - 2)];
      const offset = 2 * PADDING - whole;
      const scale = 0.5 / step;
      shape.fill(0);
      slope.fill(0);
      for (let i = Math.max(0, 2 - offset), end = Math.min(count, h.length - 1 - offset); i < end; i++) {
        const at = i + offset;
        shape[i] = 0.5 * (w0 * h[at + 1] + w1 * h[at] + w2 * h[at - 1] + w3 * h[at - 2]);
        slope[i] = scale * (d0 * h[at + 1] + d1 * h[at] + d2 * h[at - 1] + d3 * h[at - 2]);
      }
      return { shape, slopes: [slope] };
    },
  };
}

/** Integrated over each channel, so that it may be narrower than one. */
export function gaussianPulse(centreIndex: number, widthIndex: number, { count, step, period }: Channels): Pulse {
  const [shape, byCentre, byWidth] = [0, 1, 2].map(() => new Float64Array(count));
  function add(centre: number, sigma: number): void {
    const first = Math.max(0, Math.floor(centre - GAUSSIAN_REACH * sigma));
    const last = Math.min(count - 1, Math.ceil(centre + GAUSSIAN_REACH * sigma));
    for (let i = first; i <= last; i++) {
      const [low, high] = [(i - 0.5 - centre) / sigma, (i + 0.5 - centre) / sigma];
      const [atLow, atHigh] = [low, high].map((z) => Math.exp((-z * z) / 2) / (Math.sqrt(2 * Math.PI) * sigma * step));
      shape[i] += (erfc(low / Math.SQRT2) - erfc(high / Math.SQRT2)) / 2;
      byCentre[i] += atLow - atHigh;
      byWidth[i] += (low * atLow - high * atHigh) / FWHM_IN_SIGMAS;
    }
  }
  return {
    parameters: [centreIndex, widthIndex],
    at(values) {
      for (const column of [shape, byCentre, byWidth]) column.fill(0);
      const [centre, sigma] = [values[centreIndex] / step, values[widthIndex] / step / FWHM_IN_SIGMAS];
      if (period === Infinity) add(centre, sigma);
      else for (let at = (centre % period) - period; at < count + period; at += period) add(at, sigma);
      return { shape, slopes: [byCentre, byWidth] };
    },
  };
}
