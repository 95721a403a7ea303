import { Box, Group, Stack, Table, Text } from '@mantine/core';
import { useEffect, useMemo, useState } from 'react';
import type { Curve } from '../../data/curve';
import { counted } from '../../data/errors';
import { formatNumber } from '../../data/format-number';
import { curveKinds, factsOf } from '../../data/kinds';
import { PALETTE } from '../../document/palette';
import { TIME_UNITS, type TableChoices, type TimeUnit } from '../../formats/table/layout';
import { Choice, optionsOf } from '../fields/Choice';
import { pool } from '../fitting/workers';
import { baseLayout, kindAxes, type Figure, type Ink } from '../plot/figure';
import { Plot, useInk } from '../plot/Plot';
import type { TableBatch } from './import-questions';

const MOST_COLUMNS = 40;
const UNITS = (Object.keys(TIME_UNITS) as TimeUnit[]).map((unit) => [unit, unit] as const);
const ROLES = optionsOf({ x: 'Lag (x)', y: 'G (y)', sigma: 'Sigma', weight: '1/sigma', ignore: 'Not used' });

function previewFigure(curves: Curve[], ink: Ink): Figure {
  return {
    data: curves
      .slice(0, PALETTE.length)
      .map(({ x, y }, i) => ({ x, y, mode: 'lines', line: { color: PALETTE[i], width: 1 }, hoverinfo: 'x+y' })),
    layout: { ...baseLayout(ink), ...kindAxes(curves[0].kind, ink) },
  };
}

/** The batch's first file as the present choices read it, or why they cannot. */
function usePreview({ files: [file], curves, layout }: TableBatch, choices: TableChoices): Curve[] | string {
  const [reread, setReread] = useState<Curve[] | string>(curves);
  useEffect(() => {
    if (choices === layout.choices) return;
    const controller = new AbortController();
    pool
      .run((tasks) => tasks.open([file], choices), controller.signal)
      .then(([opened]) =>
        setReread(opened.type === 'curves' ? opened.reading.curves : opened.type === 'error' ? opened.message : ''),
      )
      .catch(() => {});
    return () => controller.abort();
  }, [file, choices, layout]);
  return reread;
}

interface Props {
  batch: TableBatch;
  choices: TableChoices;
  onChange(choices: TableChoices): void;
}

export function TableQuestion({ batch, choices, onChange }: Props) {
  const { files, layout } = batch;
  const preview = usePreview(batch, choices);
  const ink = useInk();
  const figure = useMemo(() => (typeof preview === 'string' ? null : previewFigure(preview, ink)), [preview, ink]);
  const field = <Key extends keyof TableChoices>(key: Key, label: string) => ({
    label,
    description: layout.guessed.includes(key) ? 'a guess' : 'from the file',
    value: choices[key],
    onChange: (value: TableChoices[Key]) => onChange({ ...choices, [key]: value }),
  });
  const shown = layout.titles.slice(0, MOST_COLUMNS);

  return (
    <Stack gap="xs" role="group" aria-label={files[0].name}>
      <Text size="sm" fw={600} truncate>
        {files[0].name}
        {files.length > 1 && ` and ${counted(files.length - 1, 'more file')} like it`}
      </Text>
      <Group align="flex-start" wrap="nowrap">
        <Stack gap={4} w={200}>
          <Choice
            {...field('kind', 'Holds')}
            options={curveKinds().map((kind) => [kind, factsOf(kind).plural] as const)}
          />
          {factsOf(choices.kind).xUnit === 's' && !(typeof preview !== 'string' && preview[0].untimed) && (
            <Choice {...field('xUnit', `Unit of the ${factsOf(choices.kind).xNoun ?? 'time'}`)} options={UNITS} />
          )}
          {factsOf(choices.kind).hasBaseline && (
            <Choice
              {...field('baseline', 'G decays to')}
              options={[
                [0, '0'],
                [1, '1'],
              ]}
            />
          )}
        </Stack>
        <Box h={210} flex={1}>
          {figure ? (
            <Plot label="Preview" exportable={false} figure={figure} />
          ) : (
            <Text c="var(--mantine-color-error)">{String(preview)}</Text>
          )}
        </Box>
      </Group>
      <Text c="dimmed">
        Columns{layout.guessed.includes('columns') && ' (a guess)'}
        {shown.length < layout.titles.length && `: the first ${shown.length} of ${layout.titles.length}`}
      </Text>
      <Table.ScrollContainer minWidth={0} type="native">
        <Table fz="xs" verticalSpacing={1} horizontalSpacing={4} w="auto">
          <Table.Thead>
            <Table.Tr>
              {shown.map((title, j) => (
                <Table.Th key={j} miw={104}>
                  <Choice
                    aria-label={`Column ${j + 1}`}
                    value={choices.columns[j]}
                    options={ROLES}
                    onChange={(role) => onChange({ ...choices, columns: choices.columns.with(j, role) })}
                  />
                  <Text truncate maw={140}>
                    {title}
                  </Text>
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {layout.sample.slice(0, 3).map((row, i) => (
              <Table.Tr key={i}>
                {shown.map((_, j) => (
                  <Table.Td key={j}>{formatNumber(row[j], 5)}</Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
    </Stack>
  );
}
