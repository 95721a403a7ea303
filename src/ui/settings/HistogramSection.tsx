import { SimpleGrid } from '@mantine/core';
import { stepOf } from '../../data/decay';
import { formatNumber } from '../../data/format-number';
import { patchEntries } from '../../session/curve-edits';
import type { Entry } from '../../session/session';
import { patchSetups } from '../../session/setup-edits';
import { Choice } from '../fields/Choice';
import { Section } from '../fields/Section';
import { settingsTarget } from '../state/listing';
import { edit } from '../state/session-store';

const SIZES = [1, 2, 3, 5, 10];

export function HistogramSection({ entry: { curve, setup, marker } }: { entry: Entry }) {
  return (
    <Section title="Histogram" startsOpen>
      <SimpleGrid cols={2} spacing={6}>
        <Choice
          label="Bin width"
          value={setup.rebin ?? 1}
          options={SIZES.map((size) => [size, formatNumber(size * stepOf(curve))] as const)}
          onChange={(rebin) => edit((session) => patchSetups(session, settingsTarget(), { rebin }))}
        />
        <Choice<Entry['marker']>
          label="Drawn as"
          value={marker === 'auto' || marker === 'line' ? 'auto' : 'circle'}
          options={
            [
              ['auto', 'Stairs'],
              ['circle', 'Error bars'],
            ] as const
          }
          onChange={(style) => edit((session) => patchEntries(session, settingsTarget().ids, { marker: style }))}
        />
      </SimpleGrid>
    </Section>
  );
}
