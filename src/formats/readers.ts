import { supplied } from '../data/supplied';
import type { Format } from './format';
import type { TableReader } from './table/table-reader';

export interface Readers {
  /** The first that recognises a file reads it. */
  formats: Format[];
  tables: TableReader[];
}

export interface ReaderSupply {
  /** Loaded when the first file is opened. */
  readers?(): Promise<Readers>;
}

export const loadReaders = supplied(async (parts: ReaderSupply[]): Promise<Readers> => {
  const all = await Promise.all(parts.flatMap((part) => part.readers?.() ?? []));
  return { formats: all.flatMap(({ formats }) => formats), tables: all.flatMap(({ tables }) => tables) };
});
