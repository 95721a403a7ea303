import { expect, test } from 'vitest';
import { seededRandom } from '../../../numerics/random';
import { Correlator } from './correlator';

function randomEvents(random, count, duration, weighted) {
  const times = Float64Array.from({ length: count }, () => random.below(duration)).sort();
  return { times, weights: times.map(() => (weighted ? 2 * random.uniform() - 0.3 : 1)) };
}

/** Looks at every pair of photons. */
function bruteForce(a, b, plan, lag, [from, to]) {
  const width = 2 ** Math.max(0, Math.floor(Math.log2(lag / plan.lagsPerOctave)));
  const total = (events, keep) => events.weights.reduce((sum, w, i) => sum + (keep(events.times[i]) ? w : 0), 0);
  const pairs = (keep, share) =>
    b.times.reduce((sum, later, l) => {
      if (!keep(later)) return sum;
      return sum + b.weights[l] * a.times.reduce((part, time, i) => part + a.weights[i] * share(time, later), 0);
    }, 0);
  if (width < 2 ** plan.firstBinnedOctave) {
    const inside = (time) => time >= from && time < to;
    const count = pairs(inside, (time, later) => Math.max(0, 1 - Math.abs(later - time - lag) / width));
    const overlap = to - Math.max(from, from === 0 ? lag : 0);
    return (count * (to - from) ** 2) / (width * overlap * total(a, inside) * total(b, inside)) - 1;
  }
  const bin = (time) => Math.floor(time / width);
  const [shift, first, end] = [lag / width, Math.max(bin(from), lag / width), bin(to)];
  const paired = (time) => bin(time) >= first && bin(time) < end;
  const count = pairs(paired, (time, later) => Number(bin(later) - bin(time) === shift));
  return (count * (end - first)) / (total(a, (time) => paired(time + lag)) * total(b, paired)) - 1;
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])('equals brute-force pair counting, whatever the chunk size (seed %i)', (seed) => {
  const random = seededRandom(seed);
  const duration = 20_000 + random.below(60_000);
  const isAuto = seed % 2 === 0;
  const a = randomEvents(random, 150, duration, seed > 4);
  const b = isAuto ? a : randomEvents(random, 120, duration, seed > 4);
  const plan = {
    duration,
    segments: 3,
    lagsPerOctave: seed % 3 ? 8 : 16,
    longestLag: duration / 10,
    firstBinnedOctave: 1 + random.below(6),
  };
  const results = [duration, 7919, 61].map((stretch) => {
    const correlator = new Correlator(plan, isAuto);
    for (let start = 0; start < duration; start += stretch) {
      const part = ({ times, weights }) => {
        const keep = (_, i) => times[i] >= start && times[i] < start + stretch;
        return { times: times.filter(keep), weights: weights.filter(keep) };
      };
      correlator.add(part(a), part(b));
    }
    return correlator.finish();
  });
  const { lags } = results[0];
  expect(lags.length).toBeGreaterThan(60);
  const middle = [1, 2].map((s) => Math.round((s * duration) / 3));
  lags.forEach((lag, i) => {
    const [whole, segment] = [[0, duration], middle].map((span) => bruteForce(a, b, plan, lag, span));
    for (const result of results) {
      expect(result.whole[i]).toBeCloseTo(whole, 8);
      expect(result.segments[1][i]).toBeCloseTo(segment, 8);
    }
  });
});
