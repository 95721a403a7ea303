import { InputError } from '../../../../data/errors';
import { QuantityField } from '../../../../ui/fields/QuantityField';
import { TextField } from '../../../../ui/fields/TextField';

type NumberKey<Values> = { [Key in keyof Values]: Values[Key] extends number | null ? Key : never }[keyof Values];

export interface NumberField<Values> {
  key: NumberKey<Values> & string;
  label: string;
  /** The SI unit, and the unit of a number typed without one. */
  units?: [string, string];
  whole?: boolean;
  /** What an empty field means, where it may be empty. */
  empty?: string;
}

interface Props<Values> {
  fields: NumberField<Values>[];
  values: Values;
  onChange(values: NoInfer<Values>): void;
}

export function NumberFields<Values>({ fields, values, onChange }: Props<Values>) {
  return fields.map(({ key, label, units: [unit, bare] = ['', undefined], whole, empty }) => {
    const value = values[key] as number | null;
    function commit(typed: number | null): void {
      if (typed === null && !empty) throw new InputError('Give a number.');
      onChange({ ...values, [key]: typed });
    }
    function commitWhole(text: string): void {
      if (!/^\d+$/.test(text)) throw new InputError('Give a whole number.');
      commit(Number(text));
    }
    return whole ? (
      <TextField key={key} label={label} text={`${value}`} onCommit={commitWhole} />
    ) : (
      <QuantityField key={key} {...{ label, value, unit, bare }} placeholder={empty ?? bare} onCommit={commit} />
    );
  });
}
