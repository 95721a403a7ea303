import { expect, test } from 'vitest';
import { seededRandom } from '../numerics/random';
import { poissonGram } from './emit-poisson';

test.each([1, 2, 1025, 3000])('the fused Poisson pass over %i points equals the plain sums', (length) => {
  const random = seededRandom(length);
  const column = (draw) => Float64Array.from({ length }, draw);
  const [slope, model] = [column(random.normal), column(() => Math.exp(6 * random.normal()))];
  const y = column((_, i) => Math.round(model[i] * Math.exp(random.normal()) + random.below(2)));
  const total = (term) => y.reduce((sum, count, i) => sum + term(count, model[i], slope[i]), 0);
  const gram = new Float64Array(4);
  const found = [poissonGram(2)([slope, model], y, gram), gram[0], gram[1], gram[3]];
  [
    total((count, m) => 2 * (m - count + (count && count * Math.log(count / m)))),
    total((_, m, j) => (j * j) / m),
    total((count, m, j) => (j * (count - m)) / m),
    total((count, m) => (count - m) ** 2 / m),
  ].forEach((sum, k) => expect(found[k] / sum).toBeCloseTo(1, 11));
});
