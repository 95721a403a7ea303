import { Button, Group, Progress, Text } from '@mantine/core';
import { useEffect, useState } from 'react';
import { useAutosave } from '../autosave/autosave';
import { useWork } from '../state/work';

/** Shorter work shows no bar, or Live would make the header flicker. */
const PATIENCE_MILLISECONDS = 300;
const AUTOSAVE_WORDS = { idle: '', saving: 'Autosaving', saved: 'Autosaved', failed: 'Not autosaved' };

export function WorkStatus() {
  const work = useWork(({ running }) => running.at(-1));
  const autosave = useAutosave(({ state }) => state);
  const [overdue, setOverdue] = useState<AbortController>();
  const controller = work?.controller;
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(controller), PATIENCE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [controller]);

  return (
    <Group gap="xs" wrap="nowrap" role="group" aria-label="Status" aria-busy={work !== undefined}>
      {work && overdue === controller ? (
        <>
          <Text>{work.label}</Text>
          <Progress w={90} value={100 * (work.done ?? 1)} animated={work.done === null} aria-label={work.label} />
          <Button variant="default" onClick={() => work.controller.abort()}>
            Cancel
          </Button>
        </>
      ) : (
        <Text c={autosave === 'failed' ? 'var(--mantine-color-error)' : 'dimmed'}>{AUTOSAVE_WORDS[autosave]}</Text>
      )}
    </Group>
  );
}
