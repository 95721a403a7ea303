import { Group } from '@mantine/core';
import type { Normalisation } from '../../../document/session';
import { Choice } from '../../../ui/fields/Choice';
import { POSITIVE, QuantityField } from '../../../ui/fields/QuantityField';
import { Section } from '../../../ui/fields/Section';
import { edit, useSession } from '../../../ui/state/session-store';

const USUAL_LAG = 1e-5;
const set = (normalisation: Normalisation): boolean => edit((session) => ({ ...session, normalisation }));

export function DisplaySection() {
  const normalisation = useSession((session) => session.normalisation);
  const lag = typeof normalisation === 'number' ? normalisation : null;
  return (
    <Section title="Display">
      <Group gap={6} grow align="flex-start">
        <Choice<Normalisation>
          label="Normalise"
          value={normalisation}
          options={[
            ['none', 'No'],
            ['N', 'By N'],
            ['G0', 'By G(0)'],
            [lag ?? USUAL_LAG, 'At a lag'],
          ]}
          onChange={set}
        />
        {lag !== null && (
          <QuantityField
            label="Lag"
            unit="s"
            within={POSITIVE}
            value={lag}
            onCommit={(typed) => set(typed ?? USUAL_LAG)}
          />
        )}
      </Group>
    </Section>
  );
}
