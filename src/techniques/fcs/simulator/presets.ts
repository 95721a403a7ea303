import type { SimulationSettings } from './simulation';

const membrane = (name: string, D: number, seed: number): SimulationSettings => ({
  name,
  seed,
  dimensions: 2,
  duration: 20,
  species: [{ D }],
  scan: {},
});

/** By the names that `tauscope simulate --example` takes. */
export const SIMULATION_EXAMPLES = {
  triplet: {
    name: 'dye with triplet',
    duration: 3,
    species: [{ N: 0.5, D: 2.8e-10, brightness: 2e5 }],
    darkStates: [{}],
  },
  'two-species': {
    name: 'two species',
    duration: 10,
    species: [
      { N: 0.3, D: 2e-10, brightness: 1e5, lifetime: 1.5e-9 },
      { N: 0.3, D: 1e-11, brightness: 1e5 },
    ],
  },
  'scan-fast': membrane('fast membrane', 1e-12, 1),
  'scan-slow': membrane('slow membrane', 4e-13, 2),
} satisfies Record<string, SimulationSettings>;
