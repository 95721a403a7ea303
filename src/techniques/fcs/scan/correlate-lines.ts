import { mean } from '../../../numerics/summary';

const LAGS_AN_OCTAVE = 8;
/** Longer lags would tie neighbouring segments together, and their scatter would understate the error. */
const LAGS_A_SEGMENT = 4;
export const FEWEST_LINES_A_SEGMENT = 2 * LAGS_AN_OCTAVE * LAGS_A_SEGMENT;

/** In lines: 1 to 16, and then eight to an octave. */
export function lineLags(lines: number, segments: number): number[] {
  const lags: number[] = [];
  for (let lag = 1, step = 1; lag <= lines / segments / LAGS_A_SEGMENT; lag += step) {
    lags.push(lag);
    if (lag === 2 * LAGS_AN_OCTAVE * step) step *= 2;
  }
  return lags;
}

function halved(values: Float64Array): Float64Array {
  const means = new Float64Array(values.length >> 1);
  for (let i = 0; i < means.length; i++) means[i] = (values[2 * i] + values[2 * i + 1]) / 2;
  return means;
}

function fluctuationsOf(signal: Float64Array): Float64Array {
  const level = mean(signal);
  return signal.map((value) => value / level - 1);
}

/**
 * Binned multi-tau G of each segment, at `lineLags`. Fluctuations are about the mean of the whole record, and a
 * product belongs to the segment of its earlier line, so cutting into segments adds no bias. With a `later`
 * signal it is their cross-correlation.
 */
export function correlateLines(signal: Float64Array, segments: number, later = signal): Float64Array[] {
  const lags = lineLags(signal.length, segments);

  const curves = Array.from({ length: segments }, () => new Float64Array(lags.length));
  let binned = fluctuationsOf(signal);
  let other = later === signal ? binned : fluctuationsOf(later);
  let width = 1;
  for (const [row, lag] of lags.entries()) {
    if (lag > 2 * LAGS_AN_OCTAVE * width) {
      const next = halved(binned);
      [binned, other, width] = [next, other === binned ? next : halved(other), 2 * width];
    }
    const shift = lag / width;
    const products = binned.length - shift;
    for (let s = 0; s < segments; s++) {
      const from = Math.floor((s * binned.length) / segments);
      const to = Math.min(Math.floor(((s + 1) * binned.length) / segments), products);
      let total = 0;
      for (let i = from; i < to; i++) total += binned[i] * other[i + shift];
      curves[s][row] = total / (to - from);
    }
  }
  return curves;
}
