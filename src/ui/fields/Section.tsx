import { Stack } from '@mantine/core';
import { useState, type ReactNode } from 'react';

interface Props {
  title: string;
  startsOpen?: boolean;
  /** Shown beside the title, so that it is seen while the section is folded. */
  alert?: string | false;
  children: ReactNode;
}

/** A part of a side panel. Folded, it costs nothing to draw. */
export function Section({ title, startsOpen = false, alert, children }: Props) {
  const [open, setOpen] = useState(startsOpen);
  return (
    <details
      className="section"
      aria-label={title}
      open={open}
      onToggle={(event) => event.target === event.currentTarget && setOpen(event.currentTarget.open)}
    >
      <summary>
        {title}
        {alert && <span style={{ color: 'var(--warning)' }}>: {alert}</span>}
      </summary>
      {open && <Stack gap={6}>{children}</Stack>}
    </details>
  );
}
