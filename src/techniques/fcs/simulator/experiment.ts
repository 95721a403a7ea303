/** What is simulated, in SI units. docs/simulator.md describes each setting. */
export interface Experiment {
  seed: number;
  duration: number;
  dimensions: 2 | 3;
  waist: number;
  kappa: number;
  species: Species[];
  darkStates: DarkState[];
  bleachingRate: number;
  background: number;
  scan: Scan | null;
  laserPeriod: number;
  responseWidth: number;
  acceptorLifetime: number;
  pie: boolean;
  split: boolean;
}

export interface Species {
  N: number;
  D: number;
  /** Counts per second from one bright subunit at the centre of the focus. */
  brightness: number;
  subunits: number;
  /** Of the donor without an acceptor. */
  lifetime: number;
  /** Null where there is no acceptor. */
  E: number | null;
  /** An E of null stays that of the first state. */
  secondState: { D: number; E: number | null; rateTo: number; rateBack: number } | null;
}

/** Where light drives the entry, both numbers hold at the centre of the focus. */
export interface DarkState {
  fraction: number;
  relaxationTime: number;
  lightDriven: boolean;
}

export interface Scan {
  pixels: number;
  pixelSize: number;
  dwellTime: number;
  lineTime: number;
}

export const diffusionTime = ({ waist }: Experiment, D: number): number => waist ** 2 / (4 * D);

export const hasAcceptor = ({ E, secondState }: Species): boolean => (E ?? secondState?.E ?? null) !== null;

export const detectorCount = ({ species, split }: Experiment): number =>
  (species.some(hasAcceptor) ? 2 : 1) * (split ? 2 : 1);

export const lineCount = (duration: number, { lineTime }: Scan): number => Math.round(duration / lineTime);

/** Photons per second from one bright subunit at the centre. The second PIE pulse excites as strongly as the first. */
export const emissionRate = ({ pie, scan }: Experiment, species: Species): number =>
  species.brightness * (pie && !scan && hasAcceptor(species) ? 2 : 1);
