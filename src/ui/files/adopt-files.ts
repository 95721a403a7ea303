import { counted } from '../../data/errors';
import { addTables } from '../../document/population';
import type { Origin, Session, Setup } from '../../document/session';
import { changeSetups } from '../../document/setup-edits';
import { applyRecipe, type Recipe } from '../../workflow/analyse/recipe';
import type { OpenedFile } from '../../workflow/open/open-file';
import { addOpened, curvesIn } from '../../workflow/open/opened-curves';
import { fitEntries } from '../fitting/fit-controller';
import { adoptModel } from '../model/adopt-model';
import { settingsTarget } from '../state/listing';
import { notify } from '../state/notices';
import { edit, getSession, replaceSession } from '../state/session-store';
import { selectOnly, useView } from '../state/view-store';

type Measurement = Extract<OpenedFile, { type: 'curves' | 'raw' }>;

/** Brings what was read into the document, and fits the new curves. */
export function adoptFiles(opened: OpenedFile[], own?: Partial<Setup>): void {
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

  // Raw data that come with their session are in it already.
  const isStored = ({ checksum }: Origin): boolean =>
    !!stored?.session.recordings.some(({ origin }) => origin.checksum === checksum);
  const files = opened.filter(
    (one): one is Measurement => one.type === 'curves' || (one.type === 'raw' && !isStored(one.origin)),
  );
  notify('warning', [
    ...moreSessions.map(({ file }) => `${file}: It was left out, as only one session can be open at a time.`),
    ...files.flatMap(({ reading }) => reading.warnings),
  ]);
  const recipe = opened.findLast((one) => one.type === 'recipe');
  if (files.some(({ type, reading }) => type === 'raw' || reading.curves.length > 0))
    addFiles(files, recipe?.recipe, own);
  else if (recipe) edit((session) => applyRecipe(session, settingsTarget(), recipe.recipe));
  if (recipe) notify('info', `The recipe ${recipe.file} is applied, also to files that you open next.`);
  const tables = files.flatMap((one) =>
    one.type === 'curves' && one.reading.fits ? [{ origin: one.origin, table: one.reading.fits }] : [],
  );
  if (tables.length > 0 && edit((session) => addTables(session, tables))) useView.setState({ view: 'Population' });

  const model = opened.findLast((one) => one.type === 'model');
  if (model && adoptModel(model.model)) {
    useView.setState({ exploring: true });
    notify('info', `The model is now that of ${model.file}.`);
  }
}

function addFiles(files: Measurement[], recipe?: Recipe, own?: Partial<Setup>): void {
  const firstId = getSession().nextId;
  const added = files.flatMap(curvesIn);
  // A refit would overwrite the values that the file brings before anyone has seen them.
  const bringsValues = added.some(({ setup }) => setup);
  const target = { ids: added.map((_, i) => firstId + i), template: added.at(0)?.curve.kind };
  function add(session: Session): Session {
    const grown = { ...addOpened(session, files), live: session.live && !bringsValues };
    return own ? changeSetups(grown, { ids: target.ids }, (setup) => ({ ...setup, parameters: {}, ...own })) : grown;
  }
  if (!edit((session) => (recipe ? applyRecipe(add(session), target, recipe) : add(session)))) return;
  if (bringsValues)
    notify('info', 'The stored values are shown, with Live turned off. Press Fit to refit them and get their errors.');
  if (added.length === 0) useView.setState({ view: 'Raw data' });
  useView.setState({ currentId: firstId, selected: new Set(), search: '', verdict: null });
  fitEntries(added.flatMap(({ setup }, i) => (setup ? [] : firstId + i)));
}
