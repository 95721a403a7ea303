import { counted } from '../../data/errors';
import { addCurves } from '../../session/curve-edits';
import type { OpenedFile } from '../../session/open-file';
import { curvesIn } from '../../session/opened-curves';
import { fitEntries } from '../fitting/fit-controller';
import { notify } from '../state/notices';
import { edit, getSession, replaceSession } from '../state/session-store';
import { selectOnly, useView } from '../state/view-store';

/** Brings what was read into the document, and fits the new curves. */
export function adoptFiles(opened: OpenedFile[]): void {
  notify(
    'error',
    opened.flatMap((one) => (one.type === 'error' ? one.message : [])),
  );
  const [stored, ...moreSessions] = opened.filter((one) => one.type === 'session');
  if (stored) {
    const replaced = getSession().entries.length;
    replaceSession(stored.session);
    selectOnly([]);
    if (replaced > 0)
      notify('info', `Opened ${stored.file} in place of ${counted(replaced, 'curve')}. Undo brings them back.`);
  }

  const files = opened.filter((one) => one.type === 'curves');
  notify('warning', [
    ...moreSessions.map(({ file }) => `${file}: It was left out, as only one session can be open at a time.`),
    ...files.flatMap(({ reading }) => reading.warnings),
  ]);
  if (files.length === 0) return;
  const firstId = getSession().nextId;
  if (!edit((session) => addCurves(session, files.flatMap(curvesIn)))) return;
  useView.setState({ currentId: firstId, selected: new Set(), search: '' });
  fitEntries(getSession().entries.flatMap(({ id }) => (id >= firstId ? id : [])));
}
