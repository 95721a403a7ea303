import type { Curve } from '../data/curve';
import type { FitTable } from '../data/fit-table';
import type { Source } from './source';
import type { TableChoices, TableLayout } from './table/layout';
import type { Row } from './table/split-text';

/** A technique may add fields of its own. */
export interface Reading {
  curves: Curve[];
  /** For a bare table: how it was understood, and what of that is a guess. */
  table?: TableLayout;
  /** For another format: the options that it goes by. */
  heeded?: (keyof TableChoices)[];
  /** Where it is more exact than the name of the `Format`. */
  format?: string;
  /** In place of curves: raw data that a table holds, for the reader of that type. */
  rawData?: { type: string; content: unknown };
  /** In place of curves: results that another program fitted. */
  fits?: FitTable;
}

/** What the user has settled about a bare table. */
export interface ReadOptions extends Partial<TableChoices> {
  /** It is of the usual kind or plain x and y, whatever else it may look like. */
  lagsOrPlain?: boolean;
  /** The user chose the `kind`, which then holds even for the layout of a known program. */
  insists?: boolean;
}

export interface Format {
  name: string;
  /** An archive is asked before the others, and keeps a ZIP file from being unpacked. A last resort has no sure mark. */
  rank?: 'archive' | 'last resort';
  /** Goes by content alone, and looks only at the start of the file. */
  recognises(source: Source): boolean;
  read(source: Source, options: ReadOptions): Reading | Promise<Reading>;
  /** For a table that may also be a sheet of a workbook. Undefined where the rows are not its own. */
  readSheet?(source: Source, rows: Row[]): Reading | undefined;
}
