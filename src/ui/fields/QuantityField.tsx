import { formatQuantity } from '../../data/format-number';
import { displayUnit, parseQuantity } from '../../data/units';
import { TextField, type TextFieldProps } from './TextField';

interface Props extends Omit<TextFieldProps, 'text' | 'onCommit'> {
  value: number | null;
  unit: string;
  /** Sets the unit of a bare number while the field is empty. */
  typical?: number;
  /** Null when the field is emptied. */
  onCommit(value: number | null): void;
}

export function QuantityField({ value, unit, typical, onCommit, ...field }: Props) {
  // Times span so many decades that a bare number must mean seconds; any other is in the unit that the field shows.
  const bare = unit === 's' ? undefined : displayUnit(unit, value ?? typical ?? 1);
  return (
    <TextField
      {...field}
      text={value === null ? '' : formatQuantity(value, unit, 4)}
      onCommit={(text) => onCommit(text === '' ? null : parseQuantity(text, unit, bare))}
    />
  );
}
