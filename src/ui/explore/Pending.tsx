import { Text } from '@mantine/core';

/** Stands in for an answer that is not there. */
export function Pending({ fault }: { fault?: string }) {
  return <Text c={fault ? 'var(--warning)' : 'dimmed'}>{fault ?? 'Working…'}</Text>;
}
