import { Table } from '@mantine/core';
import type { ReactNode } from 'react';

export function PlainTable({ label, titles, rows }: { label: string; titles: string[]; rows: ReactNode[][] }) {
  return (
    <Table fz="xs" verticalSpacing={1} aria-label={label}>
      <Table.Thead>
        <Table.Tr>
          {titles.map((title) => (
            <Table.Th key={title}>{title}</Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {rows.map((cells, i) => (
          <Table.Tr key={i}>
            {cells.map((cell, j) => (
              <Table.Td key={j}>{cell}</Table.Td>
            ))}
          </Table.Tr>
        ))}
      </Table.Tbody>
    </Table>
  );
}
