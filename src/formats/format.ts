import type { Curve } from '../data/curve';
import type { FitTable } from '../data/fit-table';
import type { PyCorrFitSession } from '../techniques/fcs/formats/pycorrfit-session';
import type { Source } from './source';
import type { TableChoices, TableLayout } from './table/layout';

export interface Reading {
  curves: Curve[];
  /** For a bare table: how it was understood, and what of that is a guess. */
  table?: TableLayout;
  /** In place of curves: results that another program fitted. */
  fits?: FitTable;
  /** For a PyCorrFit session: how each curve was being fitted. */
  pycorrfit?: PyCorrFitSession;
}

/** What the user has settled about a bare table. */
export interface ReadOptions extends Partial<TableChoices> {
  /** A single column holds two decays. */
  stacked?: boolean;
  /** It is a correlation or plain x and y, whatever else it may look like. */
  lagsOrPlain?: boolean;
}

export interface Format {
  name: string;
  /** Goes by content alone, and looks only at the start of the file. */
  recognises(source: Source): boolean;
  read(source: Source, options: ReadOptions): Reading | Promise<Reading>;
}
