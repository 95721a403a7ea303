import { NavLink, Text, TextInput } from '@mantine/core';
import { useState } from 'react';
import { groupBy } from '../../data/group-by';
import { catalogue, type CatalogueEntry } from '../../fit/model/catalogue';
import type { ModelSpec } from '../../fit/model/model-spec';
import { useListing } from '../state/listing';

function matches({ id, group, recipe }: CatalogueEntry, search: string): boolean {
  const text = `${id} ${group} ${recipe.name} ${recipe.reference}`.toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function CatalogueList({ chosen, onChoose }: { chosen: ModelSpec; onChoose(id: string): void }) {
  const { kind, current } = useListing();
  const [search, setSearch] = useState('');
  const suits = ({ recipe }: CatalogueEntry): boolean => !current || kind === 'xy' || recipe.kind === kind;
  const groups = groupBy(
    catalogue().filter((entry) => suits(entry) && matches(entry, search)),
    ({ group }) => group,
  );
  return (
    <>
      <TextInput
        type="search"
        aria-label="Search models"
        placeholder="Search"
        data-autofocus
        value={search}
        onChange={({ target }) => setSearch(target.value)}
      />
      <div className="catalogue">
        {[...groups].map(([group, entries]) => (
          <div key={group}>
            <Text c="dimmed" fw={600} mt={6}>
              {group}
            </Text>
            {entries.map(({ id, recipe }) => (
              <NavLink
                key={id}
                component="button"
                py={1}
                variant="filled"
                label={recipe.name}
                active={id === chosen}
                onClick={() => onChoose(id)}
              />
            ))}
          </div>
        ))}
        {groups.size === 0 && <Text c="dimmed">No model matches. Try the builder, or type a formula.</Text>}
      </div>
    </>
  );
}
