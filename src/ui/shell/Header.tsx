import { Button, Checkbox, Space, useMantineColorScheme, useComputedColorScheme } from '@mantine/core';
import { IconArrowBackUp, IconArrowForwardUp, IconKeyboard, IconMoon, IconSun } from '@tabler/icons-react';
import { isEmpty } from '../../document/session';
import { ExportMenu } from '../export/ExportMenu';
import { IconButton } from '../fields/IconButton';
import { saveSession } from '../files/save-session';
import { fitAll } from '../fitting/fit-controller';
import { edit, redo, undo, useCanRedo, useCanUndo, useSession } from '../state/session-store';
import { LicencesLink } from './LicencesLink';
import { OpenMenu } from './OpenMenu';
import { showShortcuts } from './shortcuts';
import { ViewTabs } from './ViewTabs';
import { WorkStatus } from './WorkStatus';

export function Header() {
  const live = useSession((session) => session.live);
  const empty = useSession(isEmpty);
  const isDark = useComputedColorScheme() === 'dark';
  const { toggleColorScheme } = useMantineColorScheme();
  return (
    <header className="app-header">
      <h1>Tauscope</h1>
      <OpenMenu />
      <Button variant="default" disabled={empty} onClick={() => void saveSession()}>
        Save
      </Button>
      <ExportMenu />
      <IconButton label="Undo" icon={IconArrowBackUp} disabled={!useCanUndo()} onClick={undo} />
      <IconButton label="Redo" icon={IconArrowForwardUp} disabled={!useCanRedo()} onClick={redo} />
      <ViewTabs />
      <Space flex={1} />
      <WorkStatus />
      <IconButton label="Keyboard shortcuts" icon={IconKeyboard} onClick={showShortcuts} />
      <IconButton
        label={isDark ? 'Light theme' : 'Dark theme'}
        icon={isDark ? IconSun : IconMoon}
        onClick={toggleColorScheme}
      />
      <LicencesLink />
      <Checkbox
        label="Live"
        title="Refit after every edit"
        mx="xs"
        checked={live}
        onChange={() => edit((session) => ({ ...session, live: !live }))}
      />
      <Button disabled={empty} onClick={fitAll}>
        Fit
      </Button>
    </header>
  );
}
