import { lazy, Suspense } from 'react';
import { useFigureRequest } from '../export/figure-request';
import { useImportQuestions } from '../files/import-questions';
import { useSimulateDialog } from '../simulate/dialog-state';
import { useView } from '../state/view-store';

const ImportPreview = lazy(async () => ({ default: (await import('../files/ImportPreview')).ImportPreview }));
const FigureDialog = lazy(async () => ({ default: (await import('../export/FigureDialog')).FigureDialog }));
const SimulateDialog = lazy(async () => ({
  default: (await import('../../techniques/fcs/ui/simulate/SimulateDialog')).SimulateDialog,
}));
const ShortcutList = lazy(async () => ({ default: (await import('./ShortcutList')).ShortcutList }));

/** Dialogs that can be opened from anywhere. Each is loaded when it is first needed. */
export function Dialogs() {
  const question = useImportQuestions(({ waiting }) => waiting.at(0));
  const figure = useFigureRequest(({ request }) => request);
  const showsShortcuts = useView((view) => view.showsShortcuts);
  const simulates = useSimulateDialog(({ opened }) => opened);
  return (
    <Suspense>
      {question && <ImportPreview key={question.id} {...question} />}
      {figure && <FigureDialog request={figure} />}
      {simulates && <SimulateDialog />}
      {showsShortcuts && <ShortcutList />}
    </Suspense>
  );
}
