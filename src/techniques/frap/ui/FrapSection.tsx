import { SimpleGrid } from '@mantine/core';
import type { Entry } from '../../../document/session';
import { changeSetups } from '../../../document/setup-edits';
import { Choice, optionsOf } from '../../../ui/fields/Choice';
import { QuantityField } from '../../../ui/fields/QuantityField';
import { Section } from '../../../ui/fields/Section';
import { settingsTarget } from '../../../ui/state/listing';
import { edit } from '../../../ui/state/session-store';
import type { SectionProps } from '../../../ui/technique-page';
import { NORMALISATIONS, type FrapSettings } from '../recovery';

export function FrapSection({ entry }: SectionProps) {
  const data = entry.curve.frap;
  if (!data) return null;
  const settings = { ...data.settings, ...entry.setup.frap };
  const regions = data.regions.map(({ name }, k) => [k, name] as const);
  const regionsOf = (one?: Entry): string | undefined => one?.curve.frap?.regions.map(({ name }) => name).join();
  // A choice of regions means nothing to a file that has others.
  const set = (patch: Partial<FrapSettings>, forAny = false): boolean =>
    edit((session) =>
      changeSetups(session, { ids: settingsTarget().ids }, (setup, other) =>
        forAny || regionsOf(other) === regionsOf(entry) ? { ...setup, frap: { ...setup.frap, ...patch } } : setup,
      ),
    );
  return (
    <Section title="FRAP" startsOpen>
      <SimpleGrid cols={regions.some(([, name]) => name.length > 8) ? 1 : 3} spacing={6}>
        <Choice label="Spot" value={settings.spot} options={regions} onChange={(spot) => set({ spot })} />
        {(['reference', 'background'] as const).map((role) => (
          <Choice<number | null>
            key={role}
            label={role === 'reference' ? 'Reference' : 'Background'}
            value={settings[role]}
            options={[[null, 'None'], ...regions]}
            onChange={(region) => set({ [role]: region })}
          />
        ))}
      </SimpleGrid>
      <SimpleGrid cols={2} spacing={6}>
        <Choice
          label="Normalisation"
          value={settings.normalisation}
          options={optionsOf(NORMALISATIONS)}
          error={settings.normalisation === 'double' && settings.reference === null && 'It needs a reference.'}
          onChange={(normalisation) => set({ normalisation }, true)}
        />
        <QuantityField
          label="First frames left out"
          unit=""
          within={[0, 1e6, '0 or more']}
          value={settings.discarded}
          onCommit={(frames) => set({ discarded: Math.round(frames ?? 0) }, true)}
        />
      </SimpleGrid>
    </Section>
  );
}
