import { InputError } from '../../data/errors';
import { formatQuantity } from '../../data/format-number';
import { parseQuantity } from '../../data/units';
import { TextField, type TextFieldProps } from './TextField';

interface Props extends Omit<TextFieldProps, 'text' | 'onCommit'> {
  value: number | null;
  /** The SI unit. */
  unit: string;
  /** The unit of a number that is typed without one, if not the SI unit. */
  bare?: string;
  /** The lowest and highest value that make sense, and how to say so. */
  within?: [number, number, string];
  /** Null when the field is emptied. */
  onCommit(value: number | null): void;
}

export function QuantityField({ value, unit, bare, within, onCommit, ...field }: Props) {
  function commit(text: string): void {
    const typed =
      text === ''
        ? null
        : parseQuantity(text, unit, bare ? { symbol: bare, factor: parseQuantity(`1 ${bare}`, unit) } : undefined);
    if (typed !== null && within && !(typed >= within[0] && typed <= within[1]))
      throw new InputError(`It must be ${within[2]}.`);
    onCommit(typed);
  }
  return (
    <TextField
      placeholder={bare}
      {...field}
      text={value === null ? '' : formatQuantity(value, unit, 4)}
      onCommit={commit}
    />
  );
}

export const POSITIVE: Props['within'] = [Number.MIN_VALUE, Number.MAX_VALUE, 'above 0'];
export const SHARE: Props['within'] = [0, 1, 'from 0 to 1'];
