import { Fieldset, Group, SimpleGrid, Stack } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** Checkboxes and buttons, shown under the fields. */
  controls?: ReactNode;
  children: ReactNode;
}

export function FieldRow({ title, controls, children }: Props) {
  return (
    <Fieldset legend={title} px="sm" pt={2} pb="xs">
      <Stack gap="xs">
        <SimpleGrid cols={{ base: 2, sm: 6 }} spacing="xs" verticalSpacing={4}>
          {children}
        </SimpleGrid>
        {controls && <Group>{controls}</Group>}
      </Stack>
    </Fieldset>
  );
}
