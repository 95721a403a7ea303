import { TextInput, type TextInputProps } from '@mantine/core';
import { useState } from 'react';
import { InputError } from '../../data/errors';

export interface TextFieldProps extends Omit<TextInputProps, 'value' | 'onChange'> {
  text: string;
  /** May throw an InputError, which is then shown under the field. */
  onCommit(text: string): void;
}

/** A field that takes effect on Enter or on leaving it, so that half-typed text never starts a fit. */
export function TextField({ text, onCommit, ...input }: TextFieldProps) {
  const [draft, setDraft] = useState<{ text: string; error?: string } | null>(null);
  function commit(): void {
    try {
      if (draft && draft.text !== text) onCommit(draft.text.trim());
      setDraft(null);
    } catch (error) {
      if (!(error instanceof InputError) || !draft) throw error;
      setDraft({ ...draft, error: error.message });
    }
  }
  return (
    <TextInput
      {...input}
      value={draft?.text ?? text}
      error={draft?.error}
      onChange={({ target }) => setDraft({ text: target.value })}
      onBlur={commit}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setDraft(null))}
    />
  );
}
