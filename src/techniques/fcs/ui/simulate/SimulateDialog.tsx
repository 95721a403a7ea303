import { Button, Checkbox, Group, Modal, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { create } from 'zustand';
import { messageOf } from '../../../../data/errors';
import type { Setup } from '../../../../document/session';
import { download } from '../../../../ui/files/download';
import { openFiles } from '../../../../ui/files/open-files';
import { useSimulateDialog } from '../../../../ui/simulate/simulate-dialog';
import { simulatedFiles } from '../../../../ui/simulate/simulated-files';
import { track } from '../../../../ui/state/work';
import { builderSchema } from '../../models/builder';
import { parseSimulation, type Simulation } from '../../simulator/simulation';
import { InstrumentForm } from './InstrumentForm';
import { SampleForm } from './SampleForm';

const DEFAULTS = parseSimulation({});
const MOST_COMPONENTS = 3;

/** The draft outlives the dialog, so that one setting can be changed for the next simulation. */
const useDraft = create<{ draft: Simulation }>(() => ({ draft: DEFAULTS }));

const close = (): void => useSimulateDialog.setState({ opened: false });

const change = (part: Partial<Simulation>): void =>
  useDraft.setState(({ draft }) => ({ draft: { ...draft, ...part } }));

function problemWith(draft: Simulation): string | undefined {
  try {
    parseSimulation(draft);
  } catch (error) {
    return messageOf(error);
  }
}

/** One component for each diffusion coefficient, and the dark states that the measurement can resolve. */
function matchingSetup({ species, dimensions, darkStates, scan, kappa }: Simulation): Partial<Setup> {
  const coefficients = new Set(species.flatMap(({ D, secondState }) => [D, secondState?.D ?? D]));
  const builder = {
    species: [...coefficients].slice(0, MOST_COMPONENTS).map(() => `${dimensions}d`),
    darkStates: darkStates.filter(({ relaxationTime }) => relaxationTime > (scan?.lineTime ?? 0)).length,
  };
  return {
    model: { builder: builderSchema.parse(builder) },
    parameters: dimensions === 3 ? { kappa: { value: kappa, fixed: true } } : {},
  };
}

export function SimulateDialog() {
  const draft = useDraft((state) => state.draft);
  const [choosesModel, setChoosesModel] = useState(true);
  const [saves, setSaves] = useState(false);
  const problem = problemWith(draft);

  async function simulate(): Promise<void> {
    close();
    const files = await track('Simulating', (context) => simulatedFiles([draft], context));
    if (!files) return;
    if (saves) download(files[0].name, files[0].content);
    await openFiles(files, choosesModel ? matchingSetup(draft) : undefined);
  }

  return (
    <Modal opened size={1000} title="Simulate a measurement" onClose={close}>
      <Stack gap="xs">
        <InstrumentForm draft={draft} change={change} />
        <SampleForm draft={draft} change={change} />
        {problem && (
          <Text size="sm" role="alert" c="var(--warning)">
            {problem}
          </Text>
        )}
        <Group justify="flex-end">
          <Checkbox
            label="Fit with the matching model"
            checked={choosesModel}
            onChange={({ target }) => setChoosesModel(target.checked)}
          />
          <Checkbox label="Also save the file" checked={saves} onChange={({ target }) => setSaves(target.checked)} />
          <Button disabled={problem !== undefined} onClick={() => void simulate()}>
            Simulate and open
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
