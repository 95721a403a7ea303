import '@mantine/core/styles.css';
import './shell/shell.css';
import { MantineProvider } from '@mantine/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startAutosave } from './autosave/autosave';
import { startLiveFitting } from './fitting/fit-controller';
import { startWorkersWith } from './fitting/workers';
import { App } from './shell/App';
import { theme, themeVariables } from './shell/theme';
import { offerTechniques, type PageTechniques } from './state/panels';

export async function startPage(techniques: PageTechniques, startWorker: () => Worker): Promise<void> {
  offerTechniques(techniques);
  startWorkersWith(startWorker);

  startLiveFitting();
  await startAutosave();

  createRoot(document.getElementById('root') ?? document.body).render(
    <StrictMode>
      <MantineProvider theme={theme} cssVariablesResolver={themeVariables} defaultColorScheme="auto">
        <App />
      </MantineProvider>
    </StrictMode>,
  );
}
