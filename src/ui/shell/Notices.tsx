import { Notification, Stack } from '@mantine/core';
import { dismiss, useNotices } from '../state/notices';

const COLORS = { error: 'red', warning: 'orange', info: 'blue' };
const MOST_LINES = 500;

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <Stack className="notices" gap="xs">
      {notices.map(({ id, level, lines }) => (
        <Notification
          key={id}
          role={level === 'info' ? 'status' : 'alert'}
          color={COLORS[level]}
          withBorder
          onClose={() => dismiss(id)}
          closeButtonProps={{ 'aria-label': 'Close this message' }}
        >
          <Stack gap={4} mah={140} fz="xs" tabIndex={0} style={{ overflow: 'auto', overflowWrap: 'anywhere' }}>
            {lines.slice(0, MOST_LINES).map((line, i) => (
              <div key={i}>{line}</div>
            ))}
            {lines.length > MOST_LINES && <div>… and {lines.length - MOST_LINES} more.</div>}
          </Stack>
        </Notification>
      ))}
    </Stack>
  );
}
