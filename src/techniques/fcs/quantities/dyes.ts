export const ZERO_CELSIUS = 273.15;

export interface Dye {
  name: string;
  /** m²/s in water at `celsius`. */
  diffusion: number;
  /** The published ± in m²/s, or null where none is known. Its coverage is not known, so it is read as one σ. */
  uncertainty: number | null;
  celsius: number;
  source: string;
}

const PETRASEK = 'Petrášek and Schwille, Biophys. J. 94, 1437 (2008)';
const MULLER = 'Müller et al., Europhys. Lett. 83, 46001 (2008)';
const MULLER_BEADS = 'Müller et al., Opt. Express 16, 4322 (2008)';
const CULBERTSON = 'Culbertson, Jacobson and Ramsey, Talanta 56, 365 (2002)';
const DERTINGER = 'Dertinger et al., ChemPhysChem 8, 433 (2007)';
const GENDRON = 'Gendron, Avaltroni and Wilkinson, J. Fluoresc. 18, 1093 (2008)';
const KAPUSTA = 'Kapusta, Absolute Diffusion Coefficients, PicoQuant application note (2010)';

function dye(name: string, diffusion: number, uncertainty: number | null, celsius: number, source: string): Dye {
  return { name, diffusion, uncertainty, celsius, source };
}

/** Jobs and sessions name a dye by its id, so an id never changes. */
export const DYES = {
  'alexa-488': dye('Alexa Fluor 488', 435e-12, null, 22.5, PETRASEK),
  'alexa-546': dye('Alexa Fluor 546', 341e-12, null, 22.5, PETRASEK),
  'alexa-633': dye('Alexa Fluor 633', 340e-12, 10e-12, 25, KAPUSTA),
  'alexa-647': dye('Alexa Fluor 647', 330e-12, 10e-12, 25, KAPUSTA),
  'atto-488': dye('Atto 488 (carboxylic acid)', 400e-12, 10e-12, 25, KAPUSTA),
  'atto-655': dye('Atto 655 (carboxylic acid)', 426e-12, 8e-12, 25, DERTINGER),
  'atto-655-maleimide': dye('Atto 655 (maleimide)', 407e-12, 10e-12, 25, MULLER),
  'atto-655-nhs': dye('Atto 655 (NHS ester)', 425e-12, 6e-12, 25, KAPUSTA),
  cy5: dye('Cy5', 360e-12, 10e-12, 25, KAPUSTA),
  egfp: dye('eGFP', 95e-12, null, 22.5, PETRASEK),
  fluorescein: dye('Fluorescein', 425e-12, 1e-12, 25, CULBERTSON),
  'oregon-green-488': dye('Oregon Green 488', 411e-12, 6e-12, 25, MULLER),
  'rhodamine-6g': dye('Rhodamine 6G', 414e-12, null, 25, MULLER),
  'rhodamine-110': dye('Rhodamine 110', 430e-12, 30e-12, 22.5, GENDRON),
  'rhodamine-123': dye('Rhodamine 123', 440e-12, 30e-12, 22.5, GENDRON),
  'rhodamine-b': dye('Rhodamine B', 427e-12, 4e-12, 25, KAPUSTA),
  'rhodamine-b-gendron': dye('Rhodamine B (Gendron)', 420e-12, 30e-12, 22.5, GENDRON),
  'tetraspeck-100nm': dye('TetraSpeck beads, 0.1 µm', 4.4e-12, 0.7e-12, 25, MULLER_BEADS),
};

/** Petrášek and Schwille's Rhodamine 6G and fluorescein lie that far above those of the table. */
export const SOURCES_DIFFER =
  'Published diffusion coefficients of dyes differ by about 10% between sources (15% in the volume), which the errors do not include.';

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
