import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cheapestOctave, Correlator, seededRandom } from '../dist/index.js';
import { fastest, report } from './measure.js';
import { runPython } from './outside.js';

const TICK = 25e-9;
const CHUNK = 2 ** 18;

/** Bunched photons at 100 kHz: the rate flips between 50 and 150 kHz about every 0.2 ms. */
function photonTicks(count) {
  const random = seededRandom(1);
  let [time, flip, rate] = [0, 0, 5e4];
  return Float64Array.from({ length: count }, () => {
    for (time -= Math.log(random.uniform()) / rate; time > flip; time -= Math.log(random.uniform()) / rate) {
      [time, rate] = [flip, 2e5 - rate];
      flip -= 2e-4 * Math.log(random.uniform());
    }
    return Math.floor(time / TICK);
  });
}

function correlate(ticks) {
  const duration = ticks.at(-1) + 1;
  const firstBinnedOctave = cheapestOctave(duration, ticks.length);
  const plan = { duration, segments: 10, lagsPerOctave: 8, longestLag: 1.6 / TICK, firstBinnedOctave };
  const correlator = new Correlator(plan, true);
  const ones = new Float64Array(CHUNK).fill(1);
  for (let at = 0; at < ticks.length; at += CHUNK) {
    const times = ticks.subarray(at, at + CHUNK);
    const events = { times, weights: ones.subarray(0, times.length) };
    correlator.add(events, events);
  }
  return correlator.finish();
}

export async function correlator() {
  const ticks = photonTicks(1e7);
  const large = await fastest(() => correlate(ticks));
  const small = await fastest(() => correlate(ticks.subarray(0, 1e6)));
  report(
    'Correlating 10⁷ photons over 10⁶ (at most 12)',
    large.seconds / small.seconds,
    `${large.seconds.toFixed(2)} s`,
  );

  const folder = mkdtempSync(join(tmpdir(), 'tauscope-'));
  writeFileSync(join(folder, 'ticks'), ticks);
  const theirs = runPython('multipletau', 'multipletau_correlate.py', { path: join(folder, 'ticks'), tick: TICK });
  rmSync(folder, { recursive: true });
  if (!theirs) return;
  const ours = large.value.whole[large.value.lags.findIndex((lag) => lag * TICK >= theirs.lag)];
  report(
    'Correlating 10⁷ photons: multipletau on 1 µs bins over Tauscope (at least 8)',
    theirs.seconds / large.seconds,
    `${theirs.seconds.toFixed(1)} s without its binning; G(32 µs) ${theirs.g.toFixed(3)} and ${ours.toFixed(3)}`,
  );
}
