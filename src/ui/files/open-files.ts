import { counted } from '../../data/errors';
import { addCurves } from '../../session/curve-edits';
import { curvesIn } from '../../session/open-file';
import type { Opening } from '../../worker/tasks';
import { fitEntries } from '../fitting/fit-controller';
import { pool } from '../fitting/workers';
import { notify } from '../state/notices';
import { edit, getSession, replaceSession } from '../state/session-store';
import { selectOnly, useView } from '../state/view-store';
import { track } from '../state/work';

function adopt(openings: Opening[]): void {
  notify(
    'error',
    openings.flatMap((opening) => (opening.type === 'error' ? opening.message : [])),
  );
  const stored = openings.findLast((opening) => opening.type === 'session');
  if (stored) {
    const replaced = getSession().entries.length;
    replaceSession(stored.session);
    selectOnly([]);
    if (replaced > 0)
      notify('info', `Opened ${stored.file} in place of ${counted(replaced, 'curve')}. Undo brings them back.`);
  }

  const files = openings.filter((opening) => opening.type === 'curves');
  notify(
    'warning',
    files.flatMap(({ reading }) => reading.warnings),
  );
  if (files.length === 0) return;
  const firstId = getSession().nextId;
  edit((session) => addCurves(session, files.flatMap(curvesIn)));
  useView.setState({ currentId: firstId, selected: new Set(), search: '' });
  fitEntries(getSession().entries.flatMap(({ id }) => (id >= firstId ? id : [])));
}

export async function openFiles(files: File[]): Promise<void> {
  const openings = await track(`Opening ${counted(files.length, 'file')}`, ({ signal, report }) => {
    let done = 0;
    return Promise.all(
      files.map((file) =>
        pool.run((tasks) => tasks.open(file.name, file, {}), signal).finally(() => report(++done / files.length)),
      ),
    );
  });
  if (openings) adopt(openings);
}
