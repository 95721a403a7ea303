import { useRef } from 'react';

interface Props {
  label: string;
  initial: string;
  /** False where the user has started typing over the old text. */
  selectAll?: boolean;
  /** `text` is null if the edit was given up, and `key` is what ended it, if a key did. */
  onEnd(text: string | null, key?: string): void;
}

/** Edits a cell or a name in place: Enter, Tab or leaving it commits, Escape gives up. */
export function InlineEditor({ label, initial, selectAll = true, onEnd }: Props) {
  const ended = useRef(false);
  const end: Props['onEnd'] = (text, key) => {
    if (ended.current) return;
    ended.current = true;
    onEnd(selectAll && text === initial ? null : text, key);
  };
  return (
    <input
      className="inline-editor"
      aria-label={label}
      defaultValue={initial}
      autoFocus
      onFocus={({ target }) => selectAll && target.select()}
      onBlur={({ target }) => end(target.value)}
      onClick={(event) => event.stopPropagation()}
      onKeyDown={(event) => {
        event.stopPropagation();
        if (!['Enter', 'Tab', 'Escape'].includes(event.key)) return;
        event.preventDefault();
        end(event.key === 'Escape' ? null : event.currentTarget.value, event.key);
      }}
    />
  );
}
