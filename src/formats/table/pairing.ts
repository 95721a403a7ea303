import { groupBy } from '../../data/group-by';
import { labelOfTitle } from './titles';

const sameLetters = (label: string): string => [...label].sort().join('');

/**
 * For each column of data, the partner that belongs to it, such as its sigma. They are matched by what their titles
 * have in common. What is left is matched in order where each has one, and else each partner serves the data before it.
 */
export function pairColumns(titles: string[], data: number[], partners: number[]): Map<number, number> {
  const pairs = new Map<number, number>();
  let left = partners;
  // "RB" is the partner of "BR" only where nothing is called "RB".
  for (const keyOf of [labelOfTitle, (title: string) => sameLetters(labelOfTitle(title)).replace(/.*\d.*/, '')]) {
    const byKey = (positions: number[]) => groupBy(positions, (j) => keyOf(titles[j]));
    const [wanting, offered] = [byKey(data.filter((j) => !pairs.has(j))), byKey(left)];
    for (const [key, [partner, ...more]] of offered) {
      const matches = wanting.get(key);
      if (key && more.length === 0 && matches?.length === 1) pairs.set(matches[0], partner);
    }
    const taken = new Set(pairs.values());
    left = left.filter((j) => !taken.has(j));
  }
  const wanting = data.filter((j) => !pairs.has(j));
  left.forEach((partner, k) => {
    const own = left.length === wanting.length ? wanting[k] : (data.findLast((j) => j < partner) ?? data[0]);
    if (!pairs.has(own)) pairs.set(own, partner);
  });
  return pairs;
}
