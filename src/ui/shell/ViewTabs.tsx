import { SegmentedControl } from '@mantine/core';
import { useShallow } from 'zustand/react/shallow';
import { useSessionStore } from '../state/session-store';
import { useView } from '../state/view-store';
import { availableViews } from './views';

/** The views on offer, and the one on show. */
export function useViews(): { views: string[]; shown: string } {
  const views = useSessionStore(useShallow(({ session }) => availableViews(session)));
  const wanted = useView(({ view }) => view);
  const onlyTables = useSessionStore(({ session }) => session.entries.length === 0 && session.tables.length > 0);
  return onlyTables
    ? { views: ['Population'], shown: 'Population' }
    : { views, shown: views.includes(wanted) ? wanted : 'Fit' };
}

export function ViewTabs() {
  const { views, shown } = useViews();
  if (views.length < 2) return null;
  return (
    <SegmentedControl
      ml="md"
      aria-label="View"
      data={views}
      value={shown}
      transitionDuration={0}
      onChange={(view) => useView.setState({ view })}
    />
  );
}
