import { Button, Group, Modal, Stack, Tabs } from '@mantine/core';
import { useMemo, useState } from 'react';
import { InputError } from '../../data/errors';
import type { Setup } from '../../document/session';
import { settingOf, withModel } from '../../document/setup-edits';
import type { Model } from '../../fit/model/model';
import type { ModelSpec } from '../../fit/model/model-spec';
import { resolveModel } from '../../fit/model/resolve-model';
import { writePamModel } from '../../techniques/fcs/model-files/write-pam-model';
import { builderSchema, type BuilderOptions } from '../../techniques/fcs/models/builder';
import { PRESETS } from '../../techniques/fcs/models/confocal-models';
import { BuilderForm } from '../../techniques/fcs/ui/BuilderForm';
import { download } from '../files/download';
import { useListing } from '../state/listing';
import { attempt } from '../state/notices';
import { adoptModel } from './adopt-model';
import { CatalogueList } from './CatalogueList';
import { FormulaEditor } from './FormulaEditor';
import { ModelDetails } from './ModelDetails';

export type ModelTab = 'Catalogue' | 'Builder' | 'Formula';

function builderOptionsOf(spec: ModelSpec): BuilderOptions {
  const known = typeof spec === 'string' ? PRESETS.get(spec) : 'builder' in spec && spec.builder;
  return known || builderSchema.parse({});
}

/** A built model goes by its id where it is one of the presets. */
function specOf(builder: BuilderOptions): ModelSpec {
  return [...PRESETS].find(([, preset]) => JSON.stringify(preset) === JSON.stringify(builder))?.[0] ?? { builder };
}

function tryResolve(spec: ModelSpec): Model | InputError {
  try {
    return resolveModel(spec);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function savePamFile(setup: Setup): void {
  const model = resolveModel(setup.model);
  const parameters = model.parameters.map((definition) => {
    const setting = settingOf(setup, definition.name);
    return { ...definition, ...setting, value: setting?.value ?? definition.value };
  });
  download(`${model.name.replace(/[^\w+-]+/g, '_')}.txt`, new Blob([writePamModel(model, parameters)]));
}

export function ModelDialog({ startTab, onClose }: { startTab: ModelTab; onClose(): void }) {
  const { setup } = useListing();
  const [draft, setDraft] = useState({ spec: setup.model, lastSound: setup.model });
  const change = (spec: ModelSpec): void =>
    setDraft({ spec, lastSound: tryResolve(spec) instanceof InputError ? draft.lastSound : spec });
  const resolved = tryResolve(draft.spec);
  const fault = resolved instanceof InputError ? resolved : null;
  const preview = useMemo(() => withModel(setup, draft.lastSound), [setup, draft.lastSound]);
  const text =
    typeof draft.spec === 'object' && 'formula' in draft.spec ? draft.spec.formula : resolveModel(draft.lastSound).text;

  return (
    <Modal opened size={1100} yOffset={24} title="Choose a model" closeOnClickOutside={false} onClose={onClose}>
      <Group align="stretch" wrap="nowrap" h="min(560px, 100vh - 190px)">
        <Tabs defaultValue={startTab} keepMounted={false} w={440} flex="none" className="model-tabs">
          <Tabs.List mb="xs">
            <Tabs.Tab value="Catalogue">Catalogue</Tabs.Tab>
            <Tabs.Tab value="Builder">Builder</Tabs.Tab>
            <Tabs.Tab value="Formula">Formula</Tabs.Tab>
          </Tabs.List>
          <Tabs.Panel value="Catalogue">
            <CatalogueList chosen={draft.spec} onChoose={change} />
          </Tabs.Panel>
          <Tabs.Panel value="Builder">
            <BuilderForm options={builderOptionsOf(draft.spec)} onChange={(builder) => change(specOf(builder))} />
          </Tabs.Panel>
          <Tabs.Panel value="Formula">
            <FormulaEditor text={text} fault={fault} onChange={(formula) => change({ formula })} />
          </Tabs.Panel>
        </Tabs>
        <Stack flex={1} miw={0} gap="xs" style={{ overflow: 'auto' }}>
          <ModelDetails setup={preview} />
        </Stack>
      </Group>
      <Group justify="flex-end" mt="sm">
        <Button variant="default" disabled={!!fault} onClick={() => attempt(() => savePamFile(preview))}>
          Save as a PAM model
        </Button>
        <Button disabled={!!fault} onClick={() => adoptModel(draft.spec) && onClose()}>
          Use this model
        </Button>
      </Group>
    </Modal>
  );
}
