import '@mantine/core/styles.css';
import './shell/shell.css';
import { MantineProvider } from '@mantine/core';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { TECHNIQUES } from '../techniques';
import { installTechniques } from '../workflow/technique';
import { startAutosave } from './autosave/autosave';
import { startLiveFitting } from './fitting/fit-controller';
import { App } from './shell/App';
import { theme, themeVariables } from './shell/theme';

installTechniques(TECHNIQUES);
startLiveFitting();
await startAutosave();

createRoot(document.getElementById('root') ?? document.body).render(
  <StrictMode>
    <MantineProvider theme={theme} cssVariablesResolver={themeVariables} defaultColorScheme="auto">
      <App />
    </MantineProvider>
  </StrictMode>,
);
