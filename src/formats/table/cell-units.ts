import { TIME_UNITS, timeUnitOf } from './layout';

const WITH_UNIT = /^([+−-]?[\d.,]*\d(?:e[+-]?\d+)?)[ \u00a0\u202f]?(%|[^\d\s.,][^\d\s]{0,7})$/i;
const OTHER_UNITS = /^(%|[kM]?(Hz|cps)|counts?|cts|a\.?u\.?)$/i;

/** `0.5 s` as its number and its unit; undefined for any other cell. */
export function splitUnit(cell: string): [number: string, unit: string] | undefined {
  const [, number, unit] = (cell.length < 40 && WITH_UNIT.exec(cell)) || [];
  return unit && (timeUnitOf(unit) || OTHER_UNITS.test(unit)) ? [number, unit] : undefined;
}

export const withoutUnit = (cell: string): string => splitUnit(cell)?.[0] ?? cell;

/**
 * The unit that most of a column's cells carry, and for each cell what brings its number into that unit.
 * A cell in a unit that cannot be converted gets NaN.
 */
export function unitOfCells(cells: string[]): { unit: string; factorOf(cell: string): number } | undefined {
  const units = cells.slice(0, 200).flatMap((cell) => splitUnit(cell)?.[1] ?? []);
  if (units.length < 0.5 * cells.slice(0, 200).filter(Boolean).length || units.length === 0) return undefined;
  const [unit] = units;
  const seconds = (spelt: string): number => {
    const known = timeUnitOf(spelt);
    return known ? TIME_UNITS[known] : NaN;
  };
  return {
    unit,
    factorOf(cell) {
      const own = splitUnit(cell)?.[1] ?? unit;
      return own === unit ? 1 : seconds(own) / seconds(unit);
    },
  };
}
