import { runJob } from '../dist/index.js';
import { KAPPA, localJob, START, tripletCurves } from './curves.js';
import { fastest, microseconds, report } from './measure.js';
import { runCommand, runPython } from './outside.js';

const COUNT = 5000;
const FORMULA = 'offset + (1 + T/(1 - T)*exp(-x/tauT))/(1 + x/tauD)/sqrt(1 + x/(kappa^2*tauD))/N';

export async function againstScipy() {
  const curves = tripletCurves(COUNT);
  const scipy = runPython('scipy', 'scipy_fits.py', {
    x: curves[0].x,
    kappa: KAPPA,
    start: START,
    curves: curves.map(({ y, sigma }) => ({ y, sigma })),
  });
  if (!scipy) return;
  const { model, parameters } = localJob(curves).curves[0];
  const cold = runCommand(curves, { model, parameters, weights: 'sigma' });
  const warm = await fastest(() => runJob(localJob(curves)), 5);
  const differ = (side) =>
    cold.curves.filter(({ chiSquare }, i) => side * (scipy.chiSquares[i] / chiSquare - 1) > 1e-4).length;
  const detail = `${microseconds(scipy.seconds, COUNT)} and ${microseconds(cold.fitSeconds, COUNT)} a fit; its χ² is higher on ${differ(1)} and lower on ${differ(-1)}`;
  report('Local fits: SciPy / Tauscope, in a new process', scipy.seconds / cold.fitSeconds, detail);
  report(
    'Local fits: SciPy / Tauscope, warmed up',
    scipy.seconds / warm.seconds,
    `${microseconds(warm.seconds, COUNT)} a fit`,
  );
}

export async function typedFormula() {
  const curves = tripletCurves(COUNT);
  const jobs = [localJob(curves), localJob(curves, { formula: FORMULA })];
  const seconds = [Infinity, Infinity];
  // In turns, so that both meet the same state of the machine.
  for (let round = 0; round < 8; round++)
    jobs.forEach((job, i) => (seconds[i] = Math.min(seconds[i], runJob(job).fitSeconds)));
  const [builtIn, typed] = jobs.map((job) => runJob(job).chiSquare);
  report(
    'Local fits: typed formula / built-in model',
    seconds[1] / seconds[0],
    `χ² ratio ${(typed / builtIn).toFixed(6)}`,
  );
}

export async function globalScaling() {
  const curves = tripletCurves(COUNT, { shared: true });
  const time = async (count) =>
    (await fastest(() => runJob(localJob(curves.slice(0, count), undefined, ['tauD'])), 5)).seconds;
  const large = await time(COUNT);
  report('Global fit: 5,000 curves / 500', large / (await time(COUNT / 10)), `${large.toFixed(2)} s for 5,000`);
}

export function threads() {
  const curves = tripletCurves(2 * COUNT);
  const { model, parameters } = localJob(curves).curves[0];
  for (const [label, job] of [
    ['no start values', { model }],
    ['from start values', { model, parameters }],
  ]) {
    const [one, two] = ['1', '2'].map((count) => runCommand(curves, job, '--threads', count));
    const same = JSON.stringify(one.curves) === JSON.stringify(two.curves);
    report(
      `10,000 fits, ${label}: one thread / two`,
      one.fitSeconds / two.fitSeconds,
      `${one.fitSeconds.toFixed(2)} s on one; results ${same ? 'identical' : 'DIFFER'}`,
    );
  }
}
