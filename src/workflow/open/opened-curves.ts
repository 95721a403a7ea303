import { addCurves, type OpenedCurve } from '../../document/curve-edits';
import { addRecording } from '../../document/recording-edits';
import type { Session } from '../../document/session';
import type { OpenedFile } from './open-file';

export function curvesIn(opened: OpenedFile): OpenedCurve[] {
  if (opened.type === 'session') return opened.session.entries;
  if (opened.type === 'raw') return opened.reading.curves.map((curve) => ({ curve, origin: opened.origin }));
  return opened.type === 'curves'
    ? opened.reading.curves.map((curve, i) => ({ curve, origin: opened.origin, setup: opened.setups?.[i] }))
    : [];
}

/** Adds the curves of the files, and a recording for each that holds raw data. */
export function addOpened(session: Session, files: OpenedFile[]): Session {
  let [added, nextId] = [addCurves(session, files.flatMap(curvesIn)), session.nextId];
  for (const file of files) {
    const ids = curvesIn(file).map(() => nextId++);
    if (file.type === 'raw') added = addRecording(added, file.origin, file.reading.raw, ids);
  }
  return added;
}
