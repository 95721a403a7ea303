export const ZERO_CELSIUS = 273.15;

export interface Dye {
  name: string;
  /** m²/s in water at `celsius`. */
  diffusion: number;
  celsius: number;
  source: string;
}

const PETRASEK = 'Petrášek and Schwille, Biophys. J. 94, 1437 (2008)';
const MULLER = 'Müller et al., Europhys. Lett. 83, 46001 (2008)';

export const DYES = {
  'alexa-488': { name: 'Alexa Fluor 488', diffusion: 435e-12, celsius: 22.5, source: PETRASEK },
  'alexa-546': { name: 'Alexa Fluor 546', diffusion: 341e-12, celsius: 22.5, source: PETRASEK },
  egfp: { name: 'eGFP', diffusion: 95e-12, celsius: 22.5, source: PETRASEK },
  'rhodamine-6g': { name: 'Rhodamine 6G', diffusion: 414e-12, celsius: 25, source: MULLER },
  'oregon-green-488': { name: 'Oregon Green 488', diffusion: 411e-12, celsius: 25, source: MULLER },
  fluorescein: {
    name: 'Fluorescein',
    diffusion: 425e-12,
    celsius: 25,
    source: 'Culbertson, Jacobson and Ramsey, Talanta 56, 365 (2002)',
  },
  'atto-655': {
    name: 'Atto 655 (carboxylic acid)',
    diffusion: 426e-12,
    celsius: 25,
    source: 'Dertinger et al., ChemPhysChem 8, 433 (2007)',
  },
} satisfies Record<string, Dye>;

export type DyeId = keyof typeof DYES;

/** Pa·s, by the Vogel equation; within 0.5% from 10 to 70 °C. */
export function waterViscosity(kelvin: number): number {
  return 2.414e-5 * 10 ** (247.8 / (kelvin - 140));
}

/** By Stokes and Einstein, D goes as temperature over viscosity. */
export function diffusionInWater({ diffusion, celsius }: Dye, kelvin: number): number {
  const published = celsius + ZERO_CELSIUS;
  return (diffusion * kelvin * waterViscosity(published)) / (published * waterViscosity(kelvin));
}
