import type { TextFile } from '../../data/text-file';
import { SIMULATION_EXAMPLES } from '../../techniques/fcs/simulator/presets';
import type { SimulationSettings } from '../../techniques/fcs/simulator/simulation';
import { frapExample } from '../../techniques/frap/simulator';
import { PIE_BURSTS, titrationExample } from '../../techniques/fret/simulator';
import { anisotropyExample, decayExample } from '../../techniques/lifetime/simulator';
import type { NamedFile } from '../files/dropped-files';
import { openFiles } from '../files/open-files';
import { track, type WorkContext } from '../state/work';
import { simulatedFiles } from './simulated-files';

interface Example {
  label: string;
  model?: string;
  files(context: WorkContext): Promise<NamedFile[]>;
}

const simulated = (label: string, model: string, ...settings: SimulationSettings[]): Example => ({
  label,
  model,
  files: (context) => simulatedFiles(settings, context),
});

/** The fewest measurements of each condition that can give p < 0.05. */
const cells = (scan: SimulationSettings): SimulationSettings[] =>
  [1, 2, 3, 4].map((cell) => ({
    ...scan,

    seed: 10 * (scan.seed ?? 0) + cell,
  }));

const written = (label: string, make: () => TextFile[]): Example => ({
  label,
  files: async () => make().map(({ name, text }) => ({ name, content: new Blob([text]) })),
});

export const EXAMPLES: Example[] = [
  simulated('Dye with triplet', 'fcs-3d-triplet', SIMULATION_EXAMPLES.triplet),
  simulated('Two species', 'fcs-3d-3d', SIMULATION_EXAMPLES['two-species']),
  simulated(
    'Line scans of two conditions',
    'fcs-2d',
    ...cells(SIMULATION_EXAMPLES['scan-fast']),
    ...cells(SIMULATION_EXAMPLES['scan-slow']),
  ),
  simulated('FRET bursts with PIE', 'fcs-3d', PIE_BURSTS),
  written('Decay and response', decayExample),
  written('Anisotropy', anisotropyExample),
  written('FRET titration', titrationExample),
  written('FRAP', frapExample),
];

export async function openExample({ files, model }: Example): Promise<void> {
  const made = await track('Simulating', files);
  if (made) await openFiles(made, model ? { model } : undefined);
}
