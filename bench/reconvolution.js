import { createCurve, runJob, seededRandom } from '../dist/index.js';
import { fastest, report } from './measure.js';
import { runPython } from './outside.js';

const [CHANNELS, STEP, FITS] = [4096, 12.5e-12, 100];
const START = { tau1: 0.6e-9, tau2: 3e-9, a1: 5000, a2: 5000, shift: 0.3 * STEP, background: 10 };

/** Lifetimes of 1 and 4 ns behind a pulse of 0.2 ns, convolved the slow way. */
function measurement() {
  const random = seededRandom(1);
  const x = Float64Array.from({ length: CHANNELS }, (_, i) => i * STEP);
  const pulse = (delay) => x.map((t) => Math.exp(-((t - 3e-9 - delay) ** 2) / (2 * 85e-12 ** 2)));
  const counted = (mean) => Math.max(0, Math.round(mean + Math.sqrt(mean) * random.normal()));
  const late = pulse(20e-12);
  const total = late.reduce((a, b) => a + b);
  const decay = x.map((t, i) => (4000 * Math.exp(-t / 1e-9) + 6000 * Math.exp(-t / 4e-9)) * (i === 0 ? 0.5 : 1));
  const y = x.map((_, i) =>
    counted(20 + late.subarray(0, i + 1).reduce((sum, h, j) => sum + h * decay[i - j], 0) / total),
  );
  return { x, y, counts: pulse(0).map((level) => counted(5e4 * level)) };
}

export async function reconvolution() {
  const { x, y, counts } = measurement();
  const request = {
    curve: createCurve({ name: 'decay', kind: 'decay', x, y }),
    model: 'decay-2exp',
    response: { name: 'response', counts, step: STEP },
    parameters: Object.fromEntries(Object.entries(START).map(([name, value]) => [name, { value }])),
  };
  const ours = await fastest(() => runJob({ curves: Array(FITS).fill(request) }));
  const theirs = runPython('scipy', 'scipy_reconvolution.py', { y, counts, step: STEP, start: START });
  if (!theirs) return;
  const lifetime = ours.value.curves[0].parameters.tau1.value;
  if (Math.abs(lifetime / theirs.tau1 - 1) > 0.01) throw new Error(`The fits differ: ${lifetime} and ${theirs.tau1}.`);
  const seconds = ours.seconds / FITS;
  report(
    'Reconvolution of 4,096 channels: SciPy over Tauscope (at least 10)',
    theirs.seconds / seconds,
    `${(1e3 * theirs.seconds).toFixed(1)} and ${(1e3 * seconds).toFixed(2)} ms`,
  );
}
