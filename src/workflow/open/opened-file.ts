import { addCurves, type OpenedCurve } from '../../document/curve-edits';
import { addRecording } from '../../document/recording-edits';
import type { Origin, Session, Setup } from '../../document/session';
import type { ModelSpec } from '../../fit/model/model-spec';
import type { FileReading } from '../../formats/read-file';
import type { TableLayout } from '../../formats/table/layout';
import type { Recipe } from '../analyse/recipe';
import type { RawReading } from './measurements';

/** How a bare table was understood. From an archive it keeps its `bytes`, so that it can be read in another way. */
export interface OpenedTable {
  file: string;
  layout: TableLayout;
  bytes?: Uint8Array;
}

export type OpenedFile =
  | { type: 'curves'; origin: Origin; reading: FileReading; setups?: Setup[]; table?: OpenedTable }
  /** From an archive, raw data keep their `unpacked` files, so that their curves can be made again. */
  | {
      type: 'raw';
      origin: Origin;
      reading: RawReading;
      unpacked?: { name: string; bytes: Uint8Array }[];
      table?: OpenedTable;
    }
  | { type: 'session'; file: string; session: Session }
  | { type: 'model'; file: string; model: ModelSpec }
  | { type: 'recipe'; file: string; recipe: Recipe }
  | { type: 'error'; message: string; table?: OpenedTable };

export const tableIn = (opened: OpenedFile): OpenedTable | undefined => ('table' in opened ? opened.table : undefined);

export function curvesIn(opened: OpenedFile): OpenedCurve[] {
  if (opened.type === 'session') return opened.session.entries;
  if (opened.type === 'raw') return opened.reading.curves.map((curve) => ({ curve, origin: opened.origin }));
  return opened.type === 'curves'
    ? opened.reading.curves.map((curve, i) => ({ curve, origin: opened.origin, setup: opened.setups?.[i] }))
    : [];
}

/** Adds the curves of the files, and a recording for each that holds raw data. */
export function addOpened(session: Session, files: OpenedFile[]): Session {
  const curves = files.flatMap(curvesIn);
  let [added, nextId] = [curves.length > 0 ? addCurves(session, curves) : session, session.nextId];
  for (const file of files) {
    const ids = curvesIn(file).map(() => nextId++);
    if (file.type === 'raw') added = addRecording(added, file.origin, file.reading.raw, ids);
  }
  return added;
}
