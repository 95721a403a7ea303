interface Props {
  label: string;
  color: string;
  /** −1 in a list that has a key for it. */
  tabIndex?: number;
  onChange(color: string): void;
}

export function ColourInput({ label, color, tabIndex, onChange }: Props) {
  return (
    <input
      key={color}
      type="color"
      list="palette"
      tabIndex={tabIndex}
      aria-label={label}
      defaultValue={color}
      // React reports every shade that the picker passes; the native event only the one that is chosen.
      ref={(input) => void (input && (input.onchange = () => onChange(input.value)))}
      onClick={(event) => event.stopPropagation()}
    />
  );
}
