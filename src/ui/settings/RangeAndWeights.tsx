import { Group, Text } from '@mantine/core';
import { IconRestore } from '@tabler/icons-react';
import { InputError } from '../../data/errors';
import { formatQuantity } from '../../data/format-number';
import { factsOf, startOf } from '../../data/kinds';
import { asDrawn, rangeOf, usualRangeOf } from '../../document/requests';
import { currentResult, type Entry, type Setup } from '../../document/session';
import { patchSetups, setDrawnRange } from '../../document/setup-edits';
import { WEIGHTING_LABELS } from '../../fit/weights';
import { Choice, optionsOf } from '../fields/Choice';
import { IconButton } from '../fields/IconButton';
import { QuantityField } from '../fields/QuantityField';
import { Section } from '../fields/Section';
import { settingsTarget } from '../state/listing';
import { edit } from '../state/session-store';

const patch = (change: Partial<Setup>): boolean => edit((session) => patchSetups(session, settingsTarget(), change));

export function RangeAndWeights({ entry }: { entry: Entry }) {
  const range = asDrawn(rangeOf(entry), entry);
  const start = startOf(entry.curve);
  const chosen = entry.setup.weights === 'best' && currentResult(entry)?.weights;
  const labels = {
    ...WEIGHTING_LABELS,
    ...(chosen && {
      best: `Best: ${chosen === 'poisson' ? WEIGHTING_LABELS.poisson : WEIGHTING_LABELS[chosen].toLowerCase()}`,
    }),
  };

  function setEnd(end: number, typed: number | null): void {
    const [from, to] = range.with(end, typed ?? asDrawn(usualRangeOf(entry), entry)[end]);
    if (from >= to) throw new InputError('The range must start before it ends.');
    edit((session) => setDrawnRange(session, settingsTarget(), [from, to], entry));
  }

  return (
    <Section title="Range and weights" startsOpen>
      <Group gap={6} wrap="nowrap" align="flex-start">
        {['From', 'To'].map((label, end) => (
          <QuantityField
            key={label}
            aria-label={`Fit ${label.toLowerCase()}`}
            leftSection={<small>{label}</small>}
            leftSectionWidth={end === 0 ? 40 : 26}
            value={range[end]}
            unit={factsOf(entry.curve.kind).xUnit}
            bare={factsOf(entry.curve.kind).shownX?.symbol}
            onCommit={(typed) => setEnd(end, typed)}
          />
        ))}
        <IconButton
          label="Default range"
          icon={IconRestore}
          disabled={!entry.setup.range}
          onClick={() => patch({ range: null })}
        />
      </Group>
      {start !== 0 && (
        <Text c="dimmed">
          These are the file’s times. Results, exports and jobs count from its first row, at{' '}
          {formatQuantity(start, factsOf(entry.curve.kind).xUnit)}.
        </Text>
      )}
      <Choice
        aria-label="Weights"
        value={entry.setup.weights}
        options={optionsOf(labels)}
        onChange={(weights) => patch({ weights })}
      />
    </Section>
  );
}
