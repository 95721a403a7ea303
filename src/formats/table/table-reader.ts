import { quoted } from '../../data/errors';
import type { Reading, ReadOptions } from '../format';
import type { Source } from '../source';
import type { TableView } from './evidence';
import type { Column, Grid } from './grid';
import { IDLE_ROLES, type ColumnRole, type TableLayout, type TableOffer, type TimeUnit } from './layout';
import { says } from './titles';

/** A weight and the reason for it, or false where it does not hold. A weight of 3 is enough by itself; 1 is a hint, and less than 0 speaks against. */
export type Clue = [weight: number, reason: string] | false | undefined;

/** What one technique makes of a table. */
export interface Claim {
  clues: Clue[];
  /** The roles that it would give the columns, and whether the user should check them. */
  roles: ColumnRole[];
  doubtsRoles?: boolean;
  /** The program whose layout it is, where the titles are that program's own. */
  format?: string;
  /** The unit that this program always writes. */
  xUnit?: TimeUnit;
}

export interface Table {
  source: Source;
  grid: Grid;
  layout: TableLayout;
  options: ReadOptions;
  /** The `format` of the claim. */
  format?: string;
}

/** How a technique reads one kind from a table that no format has marked as its own. */
export interface TableReader extends TableOffer {
  /** It is asked also where the user has chosen its kind, for the roles. */
  weigh(view: TableView): Claim;
  /** Its x may count channels or frames in place of a time. */
  canBeUntimed?: boolean;
  /** It is raw data, from which curves of the usual kind are made. */
  isRaw?: boolean;
  guessUnit?(x: number[], y: number[]): TimeUnit;
  guessBaseline?(y: number[], title: string): { baseline: 0 | 1; sure: boolean };
  read(table: Table): Reading;
}

/** The common roles, with those that the reader has no use for taken as data, like the open ones. */
export function rolesAmong({ roles }: TableView, usable: ColumnRole[]): ColumnRole[] {
  return roles.map((role = 'y') =>
    usable.includes(role) || IDLE_ROLES.includes(role) ? role : role === 'sigma' ? 'ignore' : 'y',
  );
}

/** The reason for a clue that a column's title gives, or undefined. */
export function titled(weight: number, columns: (Column | undefined)[], word: RegExp): Clue {
  const column = columns.find((one) => one && says(one.title, word));
  return column && [weight, `a column is titled ${quoted(column.title)}`];
}
