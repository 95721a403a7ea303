// Simulate, read the file, correlate and fit: how often do the 95% intervals hold the truth? For docs/simulator.md.
import { inMemory, processPhotons, processScan, runJob, simulateFile } from '../dist/index.js';

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const ignore = () => {};

const WAIST = 2.5e-7;
const CASES = [
  {
    label: 'Point, 3D',
    model: 'fcs-3d',
    seeds: 600,
    settings: { duration: 2, species: [{ N: 0.5, D: 1e-10, brightness: 1e5 }] },
  },
  {
    label: 'Line scan, 2D',
    model: 'fcs-2d',
    seeds: 50,
    settings: { duration: 40, dimensions: 2, species: [{ N: 0.5, D: 2e-12, brightness: 1e5 }], scan: { pixels: 16 } },
  },
];

async function measure({ model, settings }, seed) {
  const { name, bytes } = simulateFile({ ...settings, waist: WAIST, seed });
  const file = inMemory(name, bytes);
  const { curves } = await (settings.scan ? processScan(file, {}, ignore) : processPhotons([file], {}, ignore));
  const fits = runJob({ curves: curves.map((curve) => ({ curve, model })) }).curves;
  return fits.map(({ parameters }, i) => ({ ...parameters, countRate: curves[i].countRates[0] }));
}

/** The curves of one file see the same particles, so the error of a mean is taken from the scatter between files. */
function summary(files, quantity) {
  const values = files.map((fits) => mean(fits.map(quantity)));
  const centre = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
  return `${percent(centre)} ± ${percent(error)}`;
}

export async function simulator() {
  for (const one of CASES) {
    const files = [];
    for (let seed = 1; seed <= one.seeds; seed++) files.push(await measure(one, seed));
    const {
      species: [{ N, D, brightness }],
      dimensions = 3,
    } = one.settings;
    const rate = N * brightness * 2 ** (-dimensions / 2);
    const rateBias = summary(files, ({ countRate }) => countRate / rate - 1);
    console.log(`${one.label}: ${files.length} files, ${files.flat().length} curves; count rate bias ${rateBias}`);
    for (const [name, truth] of Object.entries({ tauD: WAIST ** 2 / (4 * D), N })) {
      const deviation = (fit) => fit[name].value / truth - 1;
      const held = summary(files, (fit) => Number(fit[name].interval[0] <= truth && truth <= fit[name].interval[1]));
      const scatter = percent(Math.sqrt(mean(files.flat().map((fit) => deviation(fit) ** 2))));
      console.log(`  ${name.padEnd(5)} held ${held}; bias ${summary(files, deviation)}; RMS error ${scatter}`);
    }
  }
}
