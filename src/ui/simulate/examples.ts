import type { SimulationSettings } from '../../session/simulation';
import { SIMULATION_EXAMPLES } from '../../session/simulation-examples';
import type { NamedFile } from '../files/dropped-files';
import { openFiles } from '../files/open-files';
import { track, type WorkContext } from '../state/work';
import { recipeFile, simulatedFiles } from './simulated-files';

interface Example {
  label: string;
  files(context: WorkContext): Promise<NamedFile[]>;
}

const simulated = (label: string, model: string, ...settings: SimulationSettings[]): Example => ({
  label,
  files: async (context) => [...(await simulatedFiles(settings, context)), recipeFile({ model })],
});

export const EXAMPLES: Example[] = [
  simulated('Dye with triplet', 'fcs-3d-triplet', SIMULATION_EXAMPLES.triplet),
  simulated('Two species', 'fcs-3d-3d', SIMULATION_EXAMPLES['two-species']),
  simulated(
    'Line scans of two conditions',
    'fcs-2d',
    SIMULATION_EXAMPLES['scan-fast'],
    SIMULATION_EXAMPLES['scan-slow'],
  ),
  simulated('FRET bursts with PIE', 'fcs-3d', SIMULATION_EXAMPLES.fret),
];

export async function openExample({ files }: Example): Promise<void> {
  const made = await track('Simulating', files);
  if (made) await openFiles(made);
}
