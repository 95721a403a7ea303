/** A plain simulation of FCS, written apart from the product so that it can check the product's noise model. */

const [BOX, BOX_Z, KAPPA] = [12, 30, 5];

/** Photon counts in bins of τD/`binsPerTime`, from Brownian particles in a periodic box around a Gaussian focus. */
export function simulateCounts({ N, countsPerBin, bins, binsPerTime }, random) {
  const number = Math.round((N * 8 * BOX * BOX * BOX_Z) / (Math.PI ** 1.5 * KAPPA));
  const intensity = new Float64Array(bins);
  const step = Math.sqrt(0.5 / binsPerTime);
  const wrap = (value, half) => value - 2 * half * Math.round(value / (2 * half));
  for (let particle = 0; particle < number; particle++) {
    let [x, y, z] = [BOX, BOX, BOX_Z].map((half) => half * (2 * random.uniform() - 1));
    for (let bin = 0; bin < bins;) {
      const distance = Math.max(Math.hypot(x, y) - 2, Math.abs(z) - 2 * KAPPA);
      if (distance < 0) intensity[bin] += Math.exp(-2 * (x * x + y * y + (z / KAPPA) ** 2));
      // Far from the focus, one long step stands for many.
      const stride = distance > 0 ? 1 + Math.floor((distance / (3 * step)) ** 2) : 1;
      const size = step * Math.sqrt(stride);
      [x, y, z] = [
        wrap(x + size * random.normal(), BOX),
        wrap(y + size * random.normal(), BOX),
        wrap(z + size * random.normal(), BOX_Z),
      ];
      bin += stride;
    }
  }
  const brightness = (countsPerBin * Math.sqrt(8)) / N;
  return intensity.map((value) => {
    let count = 0;
    for (let waited = -Math.log(random.uniform()); waited < brightness * value; waited -= Math.log(random.uniform()))
      count++;
    return count;
  });
}

/** A multi-tau autocorrelation, with lags in bins. */
export function correlateCounts(counts, levels) {
  const [x, y] = [[], []];
  for (let level = 0, series = counts; level < levels; level++) {
    const mean = series.reduce((total, count) => total + count, 0) / series.length;
    for (let lag = level === 0 ? 1 : 8; lag < 16; lag++) {
      let total = 0;
      for (let i = lag; i < series.length; i++) total += (series[i] - mean) * (series[i - lag] - mean);
      x.push(lag * 2 ** level);
      y.push(total / (series.length - lag) / mean ** 2);
    }
    const finer = series;
    series = Float64Array.from({ length: finer.length >> 1 }, (_, i) => finer[2 * i] + finer[2 * i + 1]);
  }
  return { x: Float64Array.from(x), y: Float64Array.from(y) };
}
