import { IconAlertTriangle, IconCircleX, IconClock } from '@tabler/icons-react';
import type { Entry } from '../../document/session';

/** Says at a glance that a row's result is stale, failed or has notes. */
export function RowMark({ entry: { result, stale } }: { entry: Entry }) {
  if (!result || (!stale && result.notes.length === 0)) return null;
  const [Picture, color, label] = stale
    ? [IconClock, 'var(--mantine-color-dimmed)', 'Stale: the inputs have changed since this fit']
    : result.status === 'failed'
      ? [IconCircleX, 'var(--mantine-color-error)', result.reason]
      : [IconAlertTriangle, 'var(--warning)', result.notes.join('\n')];
  return <Picture size={13} color={color} title={label} role="img" style={{ flex: 'none' }} />;
}
