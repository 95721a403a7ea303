import { Button, Checkbox, Group, Radio, Stack, Text } from '@mantine/core';
import { IconTrash } from '@tabler/icons-react';
import { InputError } from '../../../../data/errors';
import { formatQuantity } from '../../../../data/format-number';
import { IconButton } from '../../../../ui/fields/IconButton';
import { Section } from '../../../../ui/fields/Section';
import { TextField } from '../../../../ui/fields/TextField';
import { GateField } from '../../../../ui/raw/GateField';
import type { PhotonChannel } from '../../photons/settings';
import type { PhotonProps } from './photon-props';

interface Props extends PhotonProps {
  /** The channel that a drag on the arrival times gates. */
  active: number;
  onActivate(position: number): void;
}

export function ChannelsSection({ settings: { channels, pairs }, summary, onChange, active, onActivate }: Props) {
  const hasArrivals = summary.detectors[0].arrivals.length > 0;
  const channel = channels.at(active);
  const isTaken = (name: string): boolean => channels.some((one) => one.name === name);
  const replace = (all: PhotonChannel[]): void =>
    onChange({ channels: all, pairs: pairs && all.map((_, k) => [k, k]) });
  const patch = (change: Partial<PhotonChannel>): void =>
    replace(channels.map((one) => (one === channel ? { ...one, ...change } : one)));

  function add(): void {
    let name = `${channel?.name ?? 'Channel'}′`;
    while (isTaken(name)) name += '′';
    replace([...channels, { name, detectors: channel?.detectors ?? [summary.detectors[0].channel], gate: null }]);
    onActivate(channels.length);
  }

  function rename(name: string): void {
    if (name === '' || isTaken(name)) throw new InputError('Give a name that no other channel has.');
    patch({ name });
  }

  return (
    <Section title="Channels" startsOpen>
      <Group gap="sm">
        {channels.map(({ name }, k) => (
          <Radio key={name} size="xs" label={name} checked={k === active} onChange={() => onActivate(k)} />
        ))}
      </Group>
      {channel && (
        <Stack gap={4}>
          <Group gap="xs" wrap="nowrap" align="end">
            <TextField label="Name" text={channel.name} onCommit={rename} />
            {hasArrivals && (
              <GateField label="Gate" summary={summary} gate={channel.gate} onCommit={(gate) => patch({ gate })} />
            )}
            <IconButton
              label={`Remove the channel ${channel.name}`}
              icon={IconTrash}
              onClick={() => {
                replace(channels.filter((one) => one !== channel));
                onActivate(0);
              }}
            />
          </Group>
          {summary.detectors.map(({ channel: number, photons }) => {
            const others = channel.detectors.filter((one) => one !== number);
            return (
              <Checkbox
                key={number}
                label={`Detector ${number}, ${formatQuantity(photons / summary.duration, 'Hz')}`}
                checked={channel.detectors.includes(number)}
                disabled={others.length === 0}
                onChange={({ target }) => patch({ detectors: target.checked ? [...others, number] : others })}
              />
            );
          })}
        </Stack>
      )}
      <Button variant="default" onClick={add}>
        Add a channel
      </Button>
      {hasArrivals && <Text c="dimmed">For PIE, give each laser’s window a channel of its own.</Text>}
      <Checkbox
        label="Cross-correlate the channels"
        checked={pairs === null}
        onChange={({ target }) => onChange({ pairs: target.checked ? null : channels.map((_, k) => [k, k]) })}
      />
    </Section>
  );
}
