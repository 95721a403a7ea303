import { Button, Checkbox, Group } from '@mantine/core';
import type { DarkState, Species } from '../../simulator/experiment';
import {
  darkStateSchema,
  MOST_DARK_STATES,
  MOST_SPECIES,
  secondStateSchema,
  speciesSchema,
  type Simulation,
} from '../../simulator/simulation';
import { FieldRow } from './FieldRow';
import { NumberFields, type NumberField } from './NumberFields';

const SPECIES: NumberField<Species>[] = [
  { key: 'N', label: 'Particles in focus, N' },
  { key: 'D', label: 'Diffusion, D', units: ['m²/s', 'µm²/s'] },
  { key: 'brightness', label: 'Peak brightness', units: ['Hz', 'kHz'] },
  { key: 'subunits', label: 'Subunits', whole: true },
  { key: 'lifetime', label: 'Donor lifetime', units: ['s', 'ns'] },
  { key: 'E', label: 'FRET efficiency', empty: 'no acceptor' },
];

const SECOND_STATE: NumberField<NonNullable<Species['secondState']>>[] = [
  { key: 'D', label: 'D in state 2', units: ['m²/s', 'µm²/s'] },
  { key: 'E', label: 'Efficiency in state 2', empty: 'the same' },
  { key: 'rateTo', label: 'Rate from 1 to 2', units: ['Hz', 'Hz'] },
  { key: 'rateBack', label: 'Rate from 2 to 1', units: ['Hz', 'Hz'] },
];

const DARK_STATE: NumberField<DarkState>[] = [
  { key: 'fraction', label: 'Dark fraction' },
  { key: 'relaxationTime', label: 'Relaxation time', units: ['s', 'µs'] },
];

interface RowProps<Value> {
  title: string;
  value: Value;
  onChange(value: Value): void;
  onRemove?(): void;
}

function RemoveButton({ title, onRemove }: Pick<RowProps<unknown>, 'title' | 'onRemove'>) {
  return (
    <Button variant="subtle" size="compact-xs" ml="auto" disabled={!onRemove} onClick={onRemove}>
      Remove {title.toLowerCase()}
    </Button>
  );
}

function SpeciesRow({ title, value, onChange, onRemove }: RowProps<Species>) {
  const switchTo = (secondState: Species['secondState']): void => onChange({ ...value, secondState });
  const controls = (
    <>
      <Checkbox
        label="Switches between two states"
        checked={value.secondState !== null}
        onChange={({ target }) => switchTo(target.checked ? secondStateSchema.parse({}) : null)}
      />
      <RemoveButton {...{ title, onRemove }} />
    </>
  );
  return (
    <FieldRow {...{ title, controls }}>
      <NumberFields fields={SPECIES} values={value} onChange={onChange} />
      {value.secondState && <NumberFields fields={SECOND_STATE} values={value.secondState} onChange={switchTo} />}
    </FieldRow>
  );
}

function DarkStateRow({ title, value, onChange, onRemove }: RowProps<DarkState>) {
  const controls = (
    <>
      <Checkbox
        label="Driven by light (the numbers then hold at the centre of the focus)"
        checked={value.lightDriven}
        onChange={({ target }) => onChange({ ...value, lightDriven: target.checked })}
      />
      <RemoveButton {...{ title, onRemove }} />
    </>
  );
  return (
    <FieldRow {...{ title, controls }}>
      <NumberFields fields={DARK_STATE} values={value} onChange={onChange} />
    </FieldRow>
  );
}

export function SampleForm({ draft, change }: { draft: Simulation; change(part: Partial<Simulation>): void }) {
  const { species, darkStates } = draft;
  return (
    <>
      {species.map((value, i) => (
        <SpeciesRow
          key={i}
          title={`Species ${i + 1}`}
          value={value}
          onChange={(changed) => change({ species: species.with(i, changed) })}
          onRemove={species.length > 1 ? () => change({ species: species.toSpliced(i, 1) }) : undefined}
        />
      ))}
      {darkStates.map((value, i) => (
        <DarkStateRow
          key={i}
          title={`Dark state ${i + 1}`}
          value={value}
          onChange={(changed) => change({ darkStates: darkStates.with(i, changed) })}
          onRemove={() => change({ darkStates: darkStates.toSpliced(i, 1) })}
        />
      ))}
      <Group gap="xs">
        <Button
          variant="default"
          disabled={species.length >= MOST_SPECIES}
          onClick={() => change({ species: [...species, speciesSchema.parse({})] })}
        >
          Add a species
        </Button>
        <Button
          variant="default"
          disabled={darkStates.length >= MOST_DARK_STATES}
          onClick={() => change({ darkStates: [...darkStates, darkStateSchema.parse({})] })}
        >
          Add a triplet or blinking state
        </Button>
      </Group>
    </>
  );
}
