import type { TextFile } from '../../data/text-file';
import { seededRandom } from '../../numerics/random';
import type { SimulationSettings } from '../fcs';

/** Photons come from the simulator of FCS, which knows acceptors and a second laser. */
export const PIE_BURSTS = {
  name: 'FRET bursts',
  duration: 30,
  pie: true,
  background: 300,
  species: [0.25, 0.75, null].map((E) => ({ N: E ? 0.01 : 0.004, D: 3e-11, brightness: 2e5, E })),
} satisfies SimulationSettings;

/** Two states whose shares change from one file to the next. */
export function titrationExample(): TextFile[] {
  const random = seededRandom(7);
  return [20, 50, 80].map((percent) => {
    const draw = (): number =>
      100 * random.uniform() < percent ? 0.75 + 0.06 * random.normal() : 0.3 + 0.08 * random.normal();
    const text = ['E', ...Array.from({ length: 2000 }, () => draw().toFixed(4)), ''].join('\n');
    return { name: `Simulated E 0.30 and 0.75, ${percent}% high.txt`, text };
  });
}
