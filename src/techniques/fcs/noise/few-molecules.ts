import { symmetric } from '../../../numerics/triangular';
import { valueAt, type ExponentialSum } from './exponential-sum';

/**
 * What the Gaussian covariance misses when few molecules are in the focus: the third and fourth cumulants of the
 * intensity, and the effect of dividing by its measured mean. Against the Gaussian part it grows as G(0), and so as 1/N.
 * It is worked out for one species diffusing through a 3D Gaussian focus, in units of its diffusion time.
 */

const KAPPA = 5;
const SHAPE_FACTOR = 1 / Math.sqrt(8);
/** The terms are tabulated at lags 2^k diffusion times, and interpolated in between. */
const [FIRST_OCTAVE, OCTAVES] = [-7, 18];
/** The time at which that model has fallen to half, in diffusion times. */
const HALF_TIME = 0.9627;

/** The cumulant of the intensity at the given times, for G(0) = 1. */
function cumulant(...times: number[]): number {
  times.sort((a, b) => a - b);
  const alongAxis = (speed: number): number => {
    let [sharpness, spread] = [1, 1];
    for (let i = 1; i < times.length; i++) {
      const widening = 1 + 2 * sharpness * speed * (times[i] - times[i - 1]);
      spread *= widening;
      sharpness = sharpness / widening + 1;
    }
    return 1 / Math.sqrt(sharpness * spread);
  };
  return (alongAxis(1) ** 2 * alongAxis(1 / KAPPA ** 2)) / SHAPE_FACTOR ** (times.length - 1);
}

/** ∫ f(t) dt over all t, in steps that grow away from each point where f has a kink. */
function integrate(f: (t: number) => number, kinks: number[]): number {
  const ends = [-Infinity, ...kinks.sort((a, b) => a - b), Infinity];
  let total = 0;
  for (let i = 1; i < ends.length - 1; i++) {
    for (const side of [-1, 1]) {
      const reach = Math.min(1e5, Math.abs(ends[i + side] - ends[i]) / 2);
      for (let [near, far] = [0, 0.1]; near < reach; [near, far] = [far, 1.5 * far + 0.05]) {
        const width = Math.min(far, reach) - near;
        total += width * f(ends[i] + side * (near + width / 2));
      }
    }
  }
  return total;
}

interface Tables {
  /** The part that goes as G(0)³·τD/T. */
  molecular: number[][];
  /** The part that goes as G(0)²/(RT). */
  photon: number[][];
}

let tables: Tables | undefined;

function tabulate(): Tables {
  const lags = Array.from({ length: OCTAVES }, (_, k) => 2 ** (FIRST_OCTAVE + k));
  const g = lags.map((lag) => cumulant(0, lag));
  const area = integrate((t) => cumulant(0, t), [0]);
  const withMean = lags.map((lag) => integrate((t) => cumulant(0, lag, t), [0, lag]));
  return {
    molecular: symmetric(lags, (a, b, i, j) => {
      const fourth = integrate((t) => cumulant(0, a, t, t + b), [0, a, -b, a - b]);
      return fourth - 2 * (g[j] * withMean[i] + g[i] * withMean[j]) + 4 * g[i] * g[j] * area;
    }),
    photon: symmetric(lags, (a, b, i, j) => 2 * cumulant(0, a, b) + 2 * cumulant(0, a, a + b) - 4 * g[i] * g[j]),
  };
}

/** The extra covariance between the lags of one curve. */
export class FewMolecules {
  private readonly table: number[][];
  /** Where each lag falls in the table. */
  private readonly places: Float64Array;

  constructor(x: Float64Array, outline: ExponentialSum, rate: number, duration: number) {
    const { molecular, photon } = (tables ??= tabulate());
    const amplitude = valueAt(outline, 0);
    const diffusionTime = (x.find((lag) => valueAt(outline, lag) <= amplitude / 2) ?? x[x.length - 1]) / HALF_TIME;
    this.table = molecular.map((row, i) =>
      row.map((cell, j) => (amplitude ** 2 * (amplitude * diffusionTime * cell + photon[i][j] / rate)) / duration),
    );
    this.places = x.map((lag) => Math.max(0, Math.log2(lag / diffusionTime) - FIRST_OCTAVE));
  }

  /** Calls `use` with the two table rows that a lag lies between, and their shares. Beyond the table there is nothing. */
  private around(i: number, use: (row: number, share: number) => void): void {
    const row = Math.floor(this.places[i]);
    if (row < OCTAVES) use(row, row + 1 - this.places[i]);
    if (row + 1 < OCTAVES) use(row + 1, this.places[i] - row);
  }

  variance(i: number): number {
    let total = 0;
    this.around(i, (row, share) =>
      this.around(i, (column, other) => (total += share * other * this.table[row][column])),
    );
    return total;
  }

  addProduct(vector: Float64Array, product: Float64Array): void {
    const gathered = new Float64Array(OCTAVES);
    vector.forEach((value, i) => this.around(i, (row, share) => (gathered[row] += share * value)));
    const mixed = this.table.map((row) => row.reduce((total, cell, j) => total + cell * gathered[j], 0));
    vector.forEach((_, i) => this.around(i, (row, share) => (product[i] += share * mixed[row])));
  }
}
