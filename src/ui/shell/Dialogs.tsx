import { lazy, Suspense } from 'react';
import { useFigureRequest } from '../export/figure-request';
import { useImportQuestions } from '../files/import-questions';
import { useSimulateDialog } from '../simulate/simulate-dialog';
import { fromPanels } from '../state/panels';
import { useView } from '../state/view-store';

const ImportPreview = lazy(async () => ({ default: (await import('../files/ImportPreview')).ImportPreview }));
const FigureDialog = lazy(async () => ({ default: (await import('../export/FigureDialog')).FigureDialog }));
const ShortcutList = lazy(async () => ({ default: (await import('./ShortcutList')).ShortcutList }));

/** Dialogs that can be opened from anywhere. Each is loaded when it is first needed. */
export function Dialogs() {
  const question = useImportQuestions(({ waiting }) => waiting.at(0));
  const figure = useFigureRequest(({ request }) => request);
  const showsShortcuts = useView((view) => view.showsShortcuts);
  const simulates = useSimulateDialog(({ opened }) => opened);
  const [SimulateDialog] = fromPanels((panels) => panels.SimulateDialog);
  return (
    <Suspense>
      {question && <ImportPreview key={question.id} {...question} />}
      {figure && <FigureDialog request={figure} />}
      {simulates && SimulateDialog && <SimulateDialog />}
      {showsShortcuts && <ShortcutList />}
    </Suspense>
  );
}
