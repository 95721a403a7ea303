import { runJob } from '../dist/index.js';
import { tripletCurves } from './curves.js';
import { fastest, report } from './measure.js';

const BUDGET_SECONDS = 0.05;

/** The curves hold one species, which is the hard case for a two-component search: its valleys are flat. */
export async function globalSearch() {
  const times = [];
  for (const curve of tripletCurves(100)) {
    times.push(
      (
        await fastest(() =>
          runJob({ curves: [{ curve: { ...curve, countRates: [1e5], duration: 10 }, model: 'fcs-3d-3d-triplet' }] }),
        )
      ).seconds,
    );
  }
  times.sort((a, b) => a - b);
  const [median, slowest] = [times[50], times[99]].map((seconds) => `${(1e3 * seconds).toFixed(1)} ms`);
  report(
    'Two-component search: 50 ms / median time',
    BUDGET_SECONDS / times[50],
    `median ${median}, slowest of 100 ${slowest}`,
  );
}
