import { lazy, Suspense } from 'react';
import { isEmpty } from '../../document/session';
import { FileInputs } from '../files/FileInputs';
import { useSession } from '../state/session-store';
import { useView } from '../state/view-store';
import { Dialogs } from './Dialogs';
import { Header } from './Header';
import { Notices } from './Notices';
import { PanelBoundary } from './PanelBoundary';
import { useShortcuts } from './shortcuts';
import { Welcome } from './Welcome';

const Workbench = lazy(async () => ({ default: (await import('./Workbench')).Workbench }));

export function App() {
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
      <Dialogs />
      <Notices />
      <FileInputs />
    </div>
  );
}
