import { Text } from '@mantine/core';
import { formatNumber } from '../../data/format-number';
import { resolveModel } from '../../models/model-spec';
import { quantitiesOf } from '../../session/result-table';
import type { Entry } from '../../session/session';
import { Section } from '../fields/Section';
import { EstimateList } from './EstimateList';

function Outcome({ entry: { result, stale, included, setup } }: { entry: Entry }) {
  if (!included && (!result || stale)) return <Text c="dimmed">This curve is left out of the fit.</Text>;
  if (!result) return <Text c="dimmed">Not fitted yet.</Text>;
  if (stale) return <Text c="dimmed">Stale: the inputs have changed since the last fit.</Text>;
  if (result.status === 'failed') return <Text c="var(--mantine-color-error)">{result.reason}</Text>;

  const items = quantitiesOf([resolveModel(setup.model)]).flatMap((quantity) => {
    const estimate = result.parameters[quantity.name] ?? result.derived[quantity.name];
    return estimate?.interval ? [{ quantity, estimate }] : [];
  });
  return (
    <>
      <EstimateList items={items} />
      {result.notes.map((note) => (
        <Text key={note} c="var(--warning)">
          {note}
        </Text>
      ))}
      <Text c="dimmed">
        ± is a 95% interval: {result.intervalMethod}. χ²red = {formatNumber(result.reducedChiSquare)} over{' '}
        {result.points} points. {result.reason}
      </Text>
    </>
  );
}

export function ResultSection({ entry }: { entry: Entry }) {
  return (
    <Section title="Result" startsOpen>
      <Text fw={600} truncate title={`${entry.origin.file}: ${entry.name}`}>
        <span style={{ color: entry.color }}>●</span> {entry.name}
      </Text>
      <Outcome entry={entry} />
    </Section>
  );
}
