import { NativeSelect, type NativeSelectProps } from '@mantine/core';

interface Props<Value> extends Omit<NativeSelectProps, 'value' | 'onChange' | 'data'> {
  value: Value;
  options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

/** A drop-down list whose values keep their type. */
export function Choice<Value>({ value, options, onChange, ...select }: Props<Value>) {
  return (
    <NativeSelect
      {...select}
      data={options.map(([, label], i) => ({ value: `${i}`, label }))}
      value={`${options.findIndex(([option]) => option === value)}`}
      onChange={({ target }) => onChange(options[Number(target.value)][0])}
    />
  );
}

export function optionsOf<Key extends string>(labels: Record<Key, string>): [Key, string][] {
  return Object.entries(labels) as [Key, string][];
}
