import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useSession } from '../state/session-store';
import { track } from '../state/work';
import { openFigureDialog } from './figure-request';

type Exports = typeof import('./exports');

function item(label: string, name: keyof Exports) {
  return (
    <Menu.Item onClick={() => void track('The export', async (context) => (await import('./exports'))[name](context))}>
      {label}
    </Menu.Item>
  );
}

export function ExportMenu() {
  const hasCurves = useSession(({ entries }) => entries.length > 0);
  return (
    <Menu position="bottom-start" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button variant="default" disabled={!hasCurves} rightSection={<IconChevronDown size={14} />}>
          Export
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Results of the listed curves</Menu.Label>
        {item('Copy the table', 'copyTable')}
        {item('Table as CSV', 'tableAsCsv')}
        {item('Table for Excel', 'tableAsWorkbook')}
        <Menu.Label>The curves in the plot</Menu.Label>
        <Menu.Item onClick={() => openFigureDialog('curves')}>Figure…</Menu.Item>
        {item('Curves as CSV', 'curvesAsCsv')}
        {item('Curves for PyCorrFit', 'curvesForPyCorrFit')}
        {item('Curves for PAM', 'curvesForPam')}
        <Menu.Label>The analysis</Menu.Label>
        {item('Report', 'report')}
        {item('Recipe', 'recipe')}
      </Menu.Dropdown>
    </Menu>
  );
}
