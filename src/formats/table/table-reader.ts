import type { Curve, CurveKind } from '../../data/curve';
import type { Reading, ReadOptions } from '../format';
import type { Source } from '../source';
import type { Grid } from './grid';
import type { ColumnRole, TableLayout, TimeUnit } from './layout';

/** What a bare table shows of itself. */
export interface TableEvidence {
  /** The first curve, by ascending x. */
  x: number[];
  y: number[];
  xTitle: string;
  yTitle: string;
  options: ReadOptions;
}

/** What a claim rests on. The strongest claim gets the table. */
export const CLAIMS = {
  none: 0,
  weakShape: 1,
  shape: 2,
  spacing: 3,
  strongShape: 4,
  everyColumn: 5,
  plainTitle: 6,
  titles: 7,
};

export interface Table {
  source: Source;
  grid: Grid;
  layout: TableLayout;
  options: ReadOptions;
}

/** How a technique reads one of its kinds from a table that no format has marked as its own. */
export interface TableReader {
  kind: CurveKind;
  /** One of `CLAIMS`. */
  claim?(evidence: TableEvidence): number;
  /** For a kind that can do without a column of x: whether every column is one of its curves. */
  claimsMatrix?(columns: Float64Array[]): boolean;
  guessUnit?(x: number[], y: number[]): TimeUnit;
  guessBaseline?(evidence: TableEvidence): { baseline: 0 | 1; sure: boolean };
  /** Changes the roles that were guessed without knowing the kind. */
  mendRoles?(roles: ColumnRole[], titles: string[]): ColumnRole[];
  /** Left out: each y column against its x, as it stands. */
  curves?(table: Table): Curve[];
  /** For a kind that can be a single column of numbers. */
  column?: {
    claim(values: Float64Array): number;
    read(source: Source, values: Float64Array, options: ReadOptions): Reading;
  };
}

/** The one with the strongest claim, and the first of equals. Undefined where none has any. */
export function strongest<Claimant>(
  all: Claimant[],
  claimOf: (one: Claimant) => number | undefined,
): Claimant | undefined {
  const claims = all.map((one) => claimOf(one) ?? CLAIMS.none);
  const best = Math.max(...claims);
  return best > CLAIMS.none ? all[claims.indexOf(best)] : undefined;
}
