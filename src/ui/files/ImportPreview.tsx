import { Button, Group, Modal, Stack } from '@mantine/core';
import { useState } from 'react';
import type { ReadOptions } from '../../formats/format';
import type { Question } from './import-questions';
import { TableQuestion } from './TableQuestion';

export function ImportPreview({ batches, isAgain, answer }: Question) {
  const [changes, setChanges] = useState(batches.map((): ReadOptions => ({})));
  const leaveOut = (): void => answer(batches.map(() => null));
  return (
    <Modal opened size={860} title="Check how these tables are read" closeOnClickOutside={false} onClose={leaveOut}>
      <Stack>
        {batches.map((batch, i) => (
          <TableQuestion
            key={i}
            batch={batch}
            changes={changes[i]}
            onChange={(changed) => setChanges(changes.with(i, changed))}
          />
        ))}
        <Group justify="flex-end" pos="sticky" bottom={0} py={6} bg="var(--mantine-color-body)">
          <Button variant="default" onClick={leaveOut}>
            {isAgain ? 'Cancel' : 'Leave these out'}
          </Button>
          <Button data-autofocus onClick={() => answer(changes)}>
            {isAgain ? 'Read again' : 'Import'}
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
