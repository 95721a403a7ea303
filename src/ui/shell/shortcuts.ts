import { useWindowEvent } from '@mantine/hooks';
import { isTextField } from '../fields/is-text-field';
import { pickFiles } from '../files/FileInputs';
import { saveSession } from '../files/save-session';
import { fitAll } from '../fitting/fit-controller';
import { redo, undo } from '../state/session-store';
import { useView } from '../state/view-store';

interface Shortcut {
  keys: string[];
  does: string;
  action(): void;
  /** A text field has its own use for these keys. */
  leftToFields?: boolean;
}

export const showShortcuts = (): void => useView.setState({ showsShortcuts: true });

export const SHORTCUTS: Shortcut[] = [
  { keys: ['Ctrl+O'], does: 'Open files', action: pickFiles },
  { keys: ['Ctrl+S'], does: 'Save the session', action: () => void saveSession() },
  { keys: ['Ctrl+Enter'], does: 'Fit', action: fitAll },
  { keys: ['Ctrl+Z'], does: 'Undo', action: undo, leftToFields: true },
  { keys: ['Ctrl+Y', 'Ctrl+Shift+Z'], does: 'Redo', action: redo, leftToFields: true },
  {
    keys: ['/'],
    does: 'Search the curves',
    action: () => document.getElementById('search')?.focus(),
    leftToFields: true,
  },
  { keys: ['?'], does: 'This list', action: showShortcuts, leftToFields: true },
];

export function useShortcuts(): void {
  useWindowEvent('keydown', (event) => {
    const withControl = event.ctrlKey || event.metaKey;
    const pressed = (withControl ? `Ctrl+${event.shiftKey ? 'Shift+' : ''}${event.key}` : `${event.key}`).toLowerCase();
    const shortcut = SHORTCUTS.find(({ keys }) => keys.some((key) => key.toLowerCase() === pressed));
    if (!shortcut || event.defaultPrevented || (shortcut.leftToFields && isTextField(event.target))) return;
    event.preventDefault();
    shortcut.action();
  });
}
