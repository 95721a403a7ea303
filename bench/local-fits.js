import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { runJob } from '../dist/index.js';
import { localJob, START, triplet, tripletCurves } from './curves.js';
import { fastest, microseconds, report } from './measure.js';

const COUNT = 5000;
const SCALES = START.map((value) => value || 1e-2);
const EQUAL = 1 + 1e-4;

/** The library as it works best: residuals already divided by sigma, and parameters of order 1. */
function libraryFit({ x, y, sigma }, maxIterations) {
  const data = { x: Array.from(x.keys()), y: Array.from(y, (value, i) => value / sigma[i]) };
  const model = (scaled) => {
    const values = scaled.map((value, j) => value * SCALES[j]);
    return (i) => triplet(x[i], values) / sigma[i];
  };
  return levenbergMarquardt(data, model, {
    initialValues: START.map((value, j) => value / SCALES[j]),
    minValues: [1e-3, 1e-3, 0, 0.025, -100],
    maxValues: [1e3, 1e3, 6, 25, 100],
    gradientDifference: 1e-6,
    maxIterations,
  }).parameterError;
}

/** The library cannot tell when it has converged, so it gets the fewest steps that reach our χ² on a sample. */
function fewestSteps(curves, results) {
  const sample = curves.slice(0, 500);
  const target = EQUAL * sample.reduce((sum, _, i) => sum + results[i].chiSquare, 0);
  let steps = 5;
  while (steps < 100 && sample.reduce((sum, curve) => sum + libraryFit(curve, steps), 0) > target) steps += 5;
  return steps;
}

export async function localFits() {
  const curves = tripletCurves(COUNT);
  const ours = await fastest(() => runJob(localJob(curves)));
  const results = ours.value.curves;
  const steps = fewestSteps(curves, results);
  const library = await fastest(() => curves.map((curve) => libraryFit(curve, steps)), 1);
  const higher = library.value.filter((chiSquare, i) => chiSquare > EQUAL * results[i].chiSquare).length;
  const lower = library.value.filter((chiSquare, i) => EQUAL * chiSquare < results[i].chiSquare).length;
  report(
    'Local fits: ml-levenberg-marquardt / Tauscope',
    library.seconds / ours.seconds,
    `${microseconds(library.seconds, COUNT)} (${steps} steps) and ${microseconds(ours.seconds, COUNT)} a fit; its χ² is higher on ${higher} and lower on ${lower}`,
  );
}
