import { Button, Group } from '@mantine/core';
import { patchEntries } from '../../document/curve-edits';
import { tagFromNames } from '../../document/population';
import type { Entry } from '../../document/session';
import { Section } from '../fields/Section';
import { TextField } from '../fields/TextField';
import { getListing } from '../state/listing';
import { edit } from '../state/session-store';
import { idsActedOn } from '../state/view-store';

export function ConditionSection({ entry }: { entry: Entry }) {
  return (
    <Section title="Condition">
      <TextField
        label="Condition of the selection"
        text={entry.condition}
        onCommit={(condition) => edit((session) => patchEntries(session, idsActedOn(entry.id), { condition }))}
      />
      <Group gap={6} grow>
        {(['folder', 'file'] as const).map((source) => (
          <Button
            key={source}
            variant="default"
            px={4}
            title="For all listed curves"
            onClick={() => edit((session) => tagFromNames(session, getListing().all.ids, source))}
          >
            From {source} names
          </Button>
        ))}
      </Group>
    </Section>
  );
}
