import { Checkbox, Group, Text } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { fileStem } from '../../../../data/file-name';
import { formatQuantity } from '../../../../data/format-number';
import { Choice } from '../../../../ui/fields/Choice';
import { IconButton } from '../../../../ui/fields/IconButton';
import { POSITIVE, QuantityField } from '../../../../ui/fields/QuantityField';
import { Section } from '../../../../ui/fields/Section';
import { useSession } from '../../../../ui/state/session-store';
import type { Species } from '../../photons/settings';
import type { PhotonProps } from './photon-props';

export function FiltersSection({
  settings: { species, removesAfterpulsing },
  summary,
  recording,
  onChange,
}: PhotonProps) {
  const recordings = useSession((session) => session.recordings);
  const add = (one: Species): void => onChange({ species: [...species.filter(({ name }) => name !== one.name), one] });
  const measured = recordings.flatMap(({ id, origin, raw }): Species[] => {
    if (id === recording.id || raw.type !== 'photons' || !raw.summary.hasMicroTimes) return [];
    if (raw.summary.microBin !== summary.microBin) return [];
    const patterns = Object.fromEntries(raw.summary.detectors.map(({ channel, arrivals }) => [channel, arrivals]));
    return [{ name: fileStem(origin.file), lifetime: null, patterns }];
  });
  return (
    <Section title="Lifetime filters (FLCS)">
      <Checkbox
        label="Remove afterpulsing"
        description="Dark counts go too. The decay must reach its floor."
        checked={removesAfterpulsing || species.length > 0}
        disabled={species.length > 0}
        onChange={({ target }) => onChange({ removesAfterpulsing: target.checked })}
      />
      {species.map((one) => (
        <Group key={one.name} justify="space-between" wrap="nowrap">
          <Text truncate>Species {one.name}</Text>
          <IconButton
            label={`Remove the species ${one.name}`}
            icon={IconTrash}
            onClick={() => onChange({ species: species.filter((other) => other !== one) })}
          />
        </Group>
      ))}
      <QuantityField
        label="Add a species by its lifetime"
        unit="s"
        bare="ns"
        within={POSITIVE}
        value={null}
        onCommit={(lifetime) => lifetime && add({ name: formatQuantity(lifetime, 's'), lifetime, patterns: {} })}
      />
      {measured.length > 0 && (
        <Choice<Species | null>
          label="Add a species measured on its own"
          value={null}
          options={[[null, 'Choose a file'], ...measured.map((one) => [one, one.name] as const)]}
          onChange={(one) => one && add(one)}
        />
      )}
      {species.length === 1 && <Text c="var(--warning)">Add every species in the sample, or the others leak in.</Text>}
    </Section>
  );
}
