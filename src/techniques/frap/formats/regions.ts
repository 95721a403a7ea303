import { numbersOf } from '../../../formats/table/evidence';
import type { Column } from '../../../formats/table/grid';
import type { ColumnRole } from '../../../formats/table/layout';
import { roleOfTitle, says } from '../../../formats/table/titles';
import { extent, mean } from '../../../numerics/summary';
import { bleachOf } from '../bleach';

/** Programs that measure regions, by the titles of their mean intensities. */
const LAYOUTS = [
  { format: 'easyFRAP table', region: /^ROI ?\d/i, needs: /^Axis \[\w+\]$/i },
  { format: 'ImageJ Multi Measure', region: /^Mean ?(\d+|\(.*\))$/i },
  { format: 'ZEN regions', region: /^Intensity Region \d/i },
];

/** The program that wrote the table, with its regions in the order that they were drawn. */
export function knownRegions(columns: Column[]): { format: string; regions: Column[] } | undefined {
  const has = (title: RegExp): boolean => columns.some((column) => title.test(column.title));
  const layout = LAYOUTS.find(({ region, needs }) => has(region) && (!needs || has(needs)));
  // A table of correlations may have columns of means too.
  if (!layout || has(/lag|tau|τ/i)) return undefined;
  const regions = columns.filter(({ title }) => layout.region.test(title));
  return {
    format: layout.format,
    regions: regions.sort((a, b) => a.title.localeCompare(b.title, 'en', { numeric: true })),
  };
}

/** What else ImageJ measures in a region. */
const OTHER_MEASURE =
  /^(Area|StdDev|Mode|Min|Max|Median|X|Y|XM|YM|BX|BY|Width|Height|Perim\.?|(Raw)?IntDen)\s?(\d*|\(.*\))$/;

export const isOtherMeasure = ({ title }: Column, columns: Column[]): boolean =>
  OTHER_MEASURE.test(title) && columns.some((other) => /^Mean/.test(other.title));

export const dropOf = (column: Column): number => bleachOf(numbersOf(column)).drop;

/** Columns that fall by this share of the deepest fall were bleached alike. */
const ALIKE = 0.7;
/** One cell has a spot, a reference and a background. */
const REGIONS_OF_A_CELL = 3;

/**
 * Titles go first. Of the other regions, the spot falls most, the background is darkest, and the reference is the
 * brightest of what is left. Where all fall alike, or there are many, each that was bleached is a cell of its own.
 */
export function regionRoles(regions: Column[]): {
  roles: Map<Column, ColumnRole>;
  isGuess: boolean;
  isDoubtful: boolean;
} {
  const roles = new Map<Column, ColumnRole>();
  for (const region of regions) {
    const role = roleOfTitle(region.title);
    if ((role === 'reference' || role === 'background') && regions.length > 1) roles.set(region, role);
    else if (says(region.title, /^(frap|bleach|bleached|spot|recovery)$/)) roles.set(region, 'y');
  }
  const taken = (role: ColumnRole): boolean => [...roles.values()].includes(role);
  const drops = new Map(regions.map((region) => [region, dropOf(region)]));
  const dropIn = (region?: Column): number => (region && drops.get(region)) || 0;
  const open = regions.filter((region) => !roles.has(region)).sort((a, b) => dropIn(b) - dropIn(a));
  const deepest = Math.max(...drops.values());
  const isAlike = (region: Column): boolean => dropIn(region) >= ALIKE * deepest;
  const isNormalised = open.every((region) => Math.abs(numbersOf(region)[0] - 1) < 0.3);

  const areCells =
    open.every(isAlike) || (isNormalised && open.every(dropIn)) || (taken('reference') && taken('background'));
  const spots = areCells
    ? open
    : regions.length > REGIONS_OF_A_CELL
      ? open.filter(isAlike)
      : open.slice(0, taken('y') ? 0 : 1);
  for (const spot of spots) roles.set(spot, 'y');

  const levelOf = (region: Column): number => mean(numbersOf(region));
  const rest = open.filter((region) => !roles.has(region)).sort((a, b) => levelOf(b) - levelOf(a));
  const lowest = Math.min(...regions.filter((one) => roles.get(one) === 'y').map((spot) => extent(numbersOf(spot))[0]));
  const darkest = rest.at(-1);
  const isEither = rest.length === 1 && !taken('reference') && !taken('background');
  if (darkest && !taken('background') && (!isEither || levelOf(darkest) < lowest)) roles.set(darkest, 'background');
  if (rest.length > 0 && !taken('reference') && !roles.has(rest[0])) roles.set(rest[0], 'reference');
  const isDoubtful = rest.some((region) => !roles.has(region) || isAlike(region)) || (isEither && taken('background'));
  return { roles, isGuess: rest.length > 0, isDoubtful };
}
