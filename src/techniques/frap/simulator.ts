import type { TextFile } from '../../data/text-file';
import { seededRandom } from '../../numerics/random';

export function frapExample(): TextFile[] {
  const random = seededRandom(8);
  const rows = Array.from({ length: 230 }, (_, frame) => {
    const since = 0.1 * (frame - 30);
    const spot = since < 0 ? 1 : 0.2 + 0.64 * (1 - 0.5 ** (since / 2));
    const fading = Math.exp(-frame / 2000);
    const means = [
      10 + 200 * spot * fading + 3 * random.normal(),
      10 + 180 * fading + 0.5 * random.normal(),
      10 + 0.3 * random.normal(),
    ];
    return [0.1 * frame, ...means].map((value) => value.toFixed(3)).join();
  });
  const text = ['Channel 1', 'Axis [s],ROI1 [],ROI2 [],ROI3 []', ...rows, ''].join('\n');
  return [{ name: 'Simulated FRAP, half time 2 s, 80% mobile.csv', text }];
}
