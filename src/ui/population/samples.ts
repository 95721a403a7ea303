import type { Range } from '../../data/curve';
import { groupBy } from '../../data/group-by';
import { displayUnit } from '../../data/units';
import { PALETTE } from '../../document/palette';
import type { Member, Population } from '../../document/population';
import type { Quantity } from '../../fit/model/model';
import { symbolText } from '../../formula/symbol';
import { extent, median } from '../../numerics/summary';
import { withUnit } from '../../workflow/export/result-table';

/** One quantity over a population, in the unit that it is shown in. */
export interface Variable {
  title: string;
  values: Float64Array;
  log: boolean;
}

/** The members of one condition that have every variable, as positions in the population. */
export interface Condition {
  name: string;
  color: string;
  positions: number[];
}

const TITLES: Partial<Record<string, string>> = { chi2: 'χ²red', snr: 'S/N', nrmsd: 'nRMSD', rate: 'count rate' };

export const labelOf = ({ name }: Quantity): string => TITLES[name] ?? symbolText(name);

export function variableOf(
  population: Population,
  quantity: Quantity,
  log: boolean,
  shownIn?: { symbol: string; factor: number },
): Variable {
  const values = population.valuesOf(quantity);
  const { symbol, factor } = shownIn ?? displayUnit(quantity.unit, median(values.filter(Number.isFinite)));
  return {
    title: withUnit(labelOf(quantity), symbol),
    values: values.map((value) => (log && value <= 0 ? NaN : value / factor)),
    log,
  };
}

export function conditionsOf(members: Member[], variables: Variable[]): Condition[] {
  return [...groupBy([...members.keys()], (position) => members[position].condition)]
    .map(([name, all], i) => ({
      name,
      color: PALETTE[i % PALETTE.length],
      positions: all.filter((position) => variables.every(({ values }) => Number.isFinite(values[position]))),
    }))
    .filter(({ positions }) => positions.length > 0);
}

/** Where a value lies along the axis. */
export const placeOf = ({ log }: Variable, value: number): number => (log ? Math.log10(value) : value);
export const valueAt = ({ log }: Variable, place: number): number => (log ? 10 ** place : place);

export function spanOf(variable: Variable): Range {
  const [low, high] = extent(variable.values.filter(Number.isFinite)).map((value) => placeOf(variable, value));
  return low < high ? [low, high] : [(low || 0) - 0.5, (high || 0) + 0.5];
}

export const findQuantity = ({ quantities }: Population, ...names: string[]): Quantity | undefined =>
  names.map((name) => quantities.find((quantity) => quantity.name === name)).find(Boolean);
