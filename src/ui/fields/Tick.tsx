interface Props {
  label: string;
  checked: boolean | 'mixed';
  onChange(checked: boolean): void;
}

/** The state of a checkbox that stands for many. */
export function tickOf(states: boolean[]): boolean | 'mixed' {
  return states.includes(true) && (states.includes(false) ? 'mixed' : true);
}

/** A plain checkbox for long lists, whose own keys reach it. */
export function Tick({ label, checked, onChange }: Props) {
  return (
    <input
      type="checkbox"
      tabIndex={-1}
      aria-label={label}
      title={label}
      checked={checked === true}
      ref={(box) => void (box && (box.indeterminate = checked === 'mixed'))}
      onChange={() => onChange(checked !== true)}
      onClick={(event) => event.stopPropagation()}
      // The list keeps the focus, so its keys go on working.
      onMouseDown={(event) => event.preventDefault()}
    />
  );
}
