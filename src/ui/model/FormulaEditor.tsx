import { Text } from '@mantine/core';
import { useRef } from 'react';
import type { InputError } from '../../data/errors';
import { FormulaError } from '../../formula/expression';
import { FUNCTION_NAMES } from '../../formula/function-names';

interface Props {
  text: string;
  fault: InputError | null;
  onChange(text: string): void;
}

/** A text area over a copy of its text, in which the place of a fault is marked. */
export function FormulaEditor({ text, fault, onChange }: Props) {
  const backdrop = useRef<HTMLDivElement>(null);
  const { start, end } = fault instanceof FormulaError ? fault : { start: 0, end: 0 };
  return (
    <>
      <div className="formula-editor">
        <div ref={backdrop} aria-hidden>
          {text.slice(0, start)}
          <mark>{text.slice(start, end)}</mark>
          {`${text.slice(end)}\n`}
        </div>
        <textarea
          aria-label="Own formula"
          aria-invalid={!!fault}
          spellCheck={false}
          data-autofocus
          value={text}
          onChange={({ target }) => onChange(target.value)}
          onScroll={({ currentTarget }) => backdrop.current?.scrollTo(0, currentTarget.scrollTop)}
        />
      </div>
      <Text role="status" mih={36} mt={4} c="var(--mantine-color-error)">
        {fault && `Line ${text.slice(0, start).split('\n').length}: ${fault.message}`}
      </Text>
      <Text c="dimmed">
        x is the abscissa, in seconds for a time. A line “name = …” defines a part; one that does not depend on x is
        reported with its error. The last line that depends on x is the model, and any other name is a parameter. ^ is a
        power and # starts a comment.
      </Text>
      <Text c="dimmed" mt={4}>
        Functions: {FUNCTION_NAMES.join(', ')}.
      </Text>
    </>
  );
}
