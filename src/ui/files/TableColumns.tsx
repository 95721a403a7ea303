import { Table, Text } from '@mantine/core';
import { formatNumber } from '../../data/format-number';
import {
  IDLE_ROLES,
  ROLE_LABELS,
  type ColumnRole,
  type TableLayout,
  type TableOffer,
} from '../../formats/table/layout';
import { Choice } from '../fields/Choice';

const MOST_COLUMNS = 200;

interface Props {
  layout: TableLayout;
  offer: TableOffer;
  roles: ColumnRole[];
  isGuess: boolean;
  onChange(roles: ColumnRole[]): void;
}

/** The first rows of a table, under a choice of role for each column. */
export function TableColumns({ layout: { titles, sample }, offer, roles, isGuess, onChange }: Props) {
  const shown = titles.slice(0, MOST_COLUMNS);
  const options = [...offer.roles, ...IDLE_ROLES].map(
    (role) => [role, offer.roleLabels?.[role] ?? ROLE_LABELS[role]] as const,
  );
  return (
    <>
      <Text c="dimmed">
        Columns{isGuess && ' (a guess)'}
        {shown.length < titles.length && `: the first ${shown.length} of ${titles.length}`}
      </Text>
      <Table.ScrollContainer minWidth={0} type="native">
        <Table fz="xs" verticalSpacing={1} horizontalSpacing={4} w="auto">
          <Table.Thead>
            <Table.Tr>
              {shown.map((title, j) => (
                <Table.Th key={j} miw={144}>
                  <Choice
                    aria-label={`Column ${j + 1}`}
                    value={roles[j]}
                    options={options}
                    onChange={(role) => onChange(roles.with(j, role))}
                  />
                  <Text truncate maw={160} title={title}>
                    {title || '\u00a0'}
                  </Text>
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {sample.slice(0, 3).map((row, i) => (
              <Table.Tr key={i}>
                {shown.map((_, j) => (
                  <Table.Td key={j}>{formatNumber(row[j], 5)}</Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Table.ScrollContainer>
    </>
  );
}
