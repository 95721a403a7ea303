import { Button, Group, Modal, Stack } from '@mantine/core';
import { useState } from 'react';
import type { Answers, TableBatch } from './import-questions';
import { TableQuestion } from './TableQuestion';

interface Props {
  batches: TableBatch[];
  answer(answers: Answers): void;
}

export function ImportPreview({ batches, answer }: Props) {
  const [choices, setChoices] = useState(batches.map(({ layout }) => layout.choices));
  const leaveOut = (): void => answer(batches.map(() => null));
  return (
    <Modal opened size={860} title="Check how these tables are read" closeOnClickOutside={false} onClose={leaveOut}>
      <Stack>
        {batches.map((batch, i) => (
          <TableQuestion
            key={i}
            batch={batch}
            choices={choices[i]}
            onChange={(changed) => setChoices(choices.with(i, changed))}
          />
        ))}
        <Group justify="flex-end" pos="sticky" bottom={0} py={6} bg="var(--mantine-color-body)">
          <Button variant="default" onClick={leaveOut}>
            Leave these out
          </Button>
          <Button data-autofocus onClick={() => answer(choices)}>
            Import
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
