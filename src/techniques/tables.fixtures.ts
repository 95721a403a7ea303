import { seededRandom, waitingTime } from '../numerics/random';

export const series = (length, at) => Array.from({ length }, (_, i) => at(i));

/** The columns of a table of each kind, with x in seconds, and the noise of this seed. */
export function measurements(seed) {
  const random = seededRandom(seed);
  const { normal } = random;
  const counted = (level) => Math.max(0, Math.round(level + Math.sqrt(level) * normal()));
  const lags = series(80, (i) => Number((1e-6 * 1.19 ** i).toPrecision(4)));
  const pulse = (i) => Math.exp(-(((i - 30) / 3) ** 2));
  const emission = (i) => series(i + 1, (k) => pulse(k) * Math.exp((k - i) / 50)).reduce((a, b) => a + b);
  const fading = (i) => 1 - i / 600;
  // It falls to 0.3, and returns to 0.8 with a time of 4 s.
  const recovery = (i) => (i < 8 ? 1 : 0.8 - 0.5 * Math.exp(-(i - 8) / 8));
  let [clock, level] = [0, 0];
  return {
    correlation: {
      x: lags,
      g: lags.map((lag) => 0.2 / (1 + lag / 3e-4) + 1e-3 * normal()),
      other: lags.map((lag) => 0.1 / (1 + lag / 3e-3) + 2e-3 * normal()),
    },
    decay: {
      x: series(400, (i) => i * 5e-11),
      counts: series(400, (i) => counted(5 + 2000 * emission(i))),
      fit: series(400, (i) => 5.01 + 2000 * emission(i)),
      response: series(400, (i) => counted(2e4 * pulse(i))),
    },
    frap: {
      x: series(70, (i) => i / 2),
      spot: series(70, (i) => 20 + 900 * fading(i) * recovery(i) + normal()),
      reference: series(70, (i) => 20 + 1200 * fading(i) + normal()),
      background: series(70, () => 20 + 0.2 * normal()),
    },
    efficiencies: series(500, () => 0.6 + 0.1 * normal()),
    trace: {
      x: series(2000, (i) => i * 1e-3),
      counts: series(2000, () => counted(100 + 20 * (level = 0.8 * level + 0.6 * normal()))),
    },
    photons: series(3000, () => Number((clock += waitingTime(random, 5e3)).toFixed(8))),
  };
}
