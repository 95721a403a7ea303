import { lazy, Suspense } from 'react';
import { FileInputs } from '../files/FileInputs';
import { useSession } from '../state/session-store';
import { Header } from './Header';
import { Notices } from './Notices';
import { PanelBoundary } from './PanelBoundary';
import { useShortcuts } from './shortcuts';
import { Welcome } from './Welcome';

const Workbench = lazy(async () => ({ default: (await import('./Workbench')).Workbench }));

export function App() {
  const isEmpty = useSession(({ entries }) => entries.length === 0);
  useShortcuts();
  return (
    <div className="app">
      <Header />
      <main>
        <PanelBoundary>
          <Suspense>{isEmpty ? <Welcome /> : <Workbench />}</Suspense>
        </PanelBoundary>
      </main>
      <Notices />
      <FileInputs />
    </div>
  );
}
