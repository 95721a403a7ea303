import { Box, Table, Text } from '@mantine/core';
import { useDeferredValue, useMemo } from 'react';
import { displayUnit } from '../../data/units';
import type { Setup } from '../../document/session';
import { resolveModel } from '../../fit/model/resolve-model';
import { SymbolName } from '../fields/SymbolName';
import { Plot, useInk } from '../plot/Plot';
import { previewFigure } from '../plot/preview-figure';
import { useListing } from '../state/listing';
import { Typeset } from './Typeset';

export function ModelDetails({ setup }: { setup: Setup }) {
  const { current } = useListing();
  const ink = useInk();
  const model = resolveModel(setup.model);
  const drawn = useDeferredValue(setup);
  const figure = useMemo(() => previewFigure(drawn, current, ink), [drawn, current, ink]);
  return (
    <>
      <Box h={170} flex="none">
        <Plot label="Model preview" exportable={false} figure={figure} />
      </Box>
      <Text size="sm" fw={600}>
        {model.name}
      </Text>
      <Text c="dimmed">{model.reference}</Text>
      <Typeset model={model} />
      <Table fz="xs" verticalSpacing={1} aria-label="Symbols">
        <Table.Tbody>
          {[
            ...model.parameters.map(({ value, ...rest }) => ({ ...rest, typical: value })),
            ...model.derived.map((part) => ({ ...part, typical: 1e-4 })),
          ].map(({ name, unit, description, typical }, i) => (
            <Table.Tr key={name}>
              <Table.Td>
                <SymbolName name={name} />
              </Table.Td>
              <Table.Td>{displayUnit(unit, typical).symbol}</Table.Td>
              <Table.Td>
                {i < model.parameters.length
                  ? description || 'parameter'
                  : `derived${description && `: ${description}`}`}
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </>
  );
}
