import { Textarea } from '@mantine/core';
import { patched, patchEntries } from '../../document/curve-edits';
import type { Entry, Session } from '../../document/session';
import { Section } from '../fields/Section';
import { edit } from '../state/session-store';

function Note({ label, text, onCommit }: { label: string; text: string; onCommit(text: string): void }) {
  return (
    <Textarea key={text} label={label} rows={3} defaultValue={text} onBlur={({ target }) => onCommit(target.value)} />
  );
}

export function NotesSection({ entry, session }: { entry: Entry; session: Session }) {
  return (
    <Section title="Notes">
      <Note
        key={entry.id}
        label="On this curve"
        text={entry.note}
        onCommit={(note) => edit((now) => patchEntries(now, [entry.id], { note }))}
      />
      <Note label="On the session" text={session.note} onCommit={(note) => edit((now) => patched(now, { note }))} />
    </Section>
  );
}
