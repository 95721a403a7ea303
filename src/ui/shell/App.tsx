import { lazy, Suspense } from 'react';
import { isEmpty } from '../../session/session';
import { FileInputs } from '../files/FileInputs';
import { useImportQuestions } from '../files/import-questions';
import { useSession } from '../state/session-store';
import { useView } from '../state/view-store';
import { Header } from './Header';
import { Notices } from './Notices';
import { PanelBoundary } from './PanelBoundary';
import { useShortcuts } from './shortcuts';
import { Welcome } from './Welcome';

const Workbench = lazy(async () => ({ default: (await import('./Workbench')).Workbench }));

const ImportPreview = lazy(async () => ({ default: (await import('../files/ImportPreview')).ImportPreview }));

export function App() {
  const question = useImportQuestions(({ waiting }) => waiting.at(0));
  const empty = useSession(isEmpty);
  const exploring = useView((view) => view.exploring);
  useShortcuts();
  return (
    <div className="app">
      <Header />
      <main>
        <PanelBoundary>
          <Suspense>{empty && !exploring ? <Welcome /> : <Workbench />}</Suspense>
        </PanelBoundary>
      </main>
      <Suspense>{question && <ImportPreview key={question.id} {...question} />}</Suspense>
      <Notices />
      <FileInputs />
    </div>
  );
}
