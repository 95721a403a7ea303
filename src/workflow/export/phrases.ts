import { formatQuantity } from '../../data/format-number';
import { extent } from '../../numerics/summary';

export const inWords = (items: Iterable<string>): string => new Intl.ListFormat('en-GB').format(new Set(items));

export function spanOf(values: number[], unit: string): string {
  const [low, high] = extent(values).map((value) => formatQuantity(value, unit));
  return low === high ? low : `${low}–${high}`;
}
