import { Text } from '@mantine/core';
import { describeClaim } from '../../formats/table/doubts';
import { Section } from '../fields/Section';
import { ReadAgainButtons } from '../files/ReadAgainButtons';
import { tableBehind } from '../files/table-sources';
import type { SectionProps } from '../technique-page';

/** For a curve from a bare table that was opened since the page was loaded. */
export function TableSection({ entry: { origin }, session }: SectionProps) {
  const table = tableBehind(origin);
  return (
    table && (
      <Section title="How the table is read">
        <Text c="dimmed">{describeClaim(table.layout)}</Text>
        <ReadAgainButtons origin={origin} session={session} />
      </Section>
    )
  );
}
