import type { OpenedCurve } from './curve-edits';
import type { OpenedFile } from './open-file';

export function curvesIn(opened: OpenedFile): OpenedCurve[] {
  if (opened.type === 'session') return opened.session.entries;
  return opened.type === 'curves'
    ? opened.reading.curves.map((curve, i) => ({ curve, origin: opened.origin, setup: opened.setups?.[i] }))
    : [];
}
