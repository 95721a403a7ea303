/** A straight line through each point's neighbours, taken at the point. Values that are not finite are passed over. */
export function localLine(values: Float64Array, reach: number): Float64Array {
  return values.map((_, i) => {
    let [count, offsets, squares, total, moment] = [0, 0, 0, 0, 0];
    for (let k = Math.max(0, i - reach); k <= Math.min(values.length - 1, i + reach); k++) {
      if (!Number.isFinite(values[k])) continue;
      const weight = 1 - Math.abs(k - i) / (reach + 1);
      count += weight;
      offsets += weight * (k - i);
      squares += weight * (k - i) ** 2;
      total += weight * values[k];
      moment += weight * (k - i) * values[k];
    }
    const determinant = count * squares - offsets * offsets;
    return determinant > 1e-9 ? (squares * total - offsets * moment) / determinant : total / count;
  });
}

/**
 * A smooth standard deviation from noisy variances that span decades. Their logarithm gives the trend; that runs low,
 * so the local mean of the variances over the trend then sets the level.
 */
export function smoothDeviation(variances: Float64Array, reach: number): Float64Array {
  const trend = localLine(variances.map(Math.log), 4 * reach).map(Math.exp);
  return trend.map((level, i) => {
    let [count, total] = [0, 0];
    for (let k = Math.max(0, i - 2 * reach); k <= Math.min(trend.length - 1, i + 2 * reach); k++) {
      const ratio = variances[k] / trend[k];
      if (!Number.isFinite(ratio)) continue;
      const weight = 2 * reach + 1 - Math.abs(k - i);
      count += weight;
      total += weight * ratio;
    }
    return Math.sqrt((level * total) / count);
  });
}
