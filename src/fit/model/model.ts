import type { Curve, Range } from '../../data/curve';
import type { Expression } from '../../formula/expression';
import type { Formula } from '../../formula/formula';

/** What a parameter does to the curve, which is all that the search for start values needs to know. */
export type Role = 'amplitude' | 'offset' | 'fraction' | 'time' | 'fastTime' | 'shape' | 'unknown';

export interface Quantity {
  name: string;
  /** An SI unit that data/units.ts knows, or a plain label. */
  unit: string;
  description: string;
}

export interface ParameterDefinition extends Quantity {
  value: number;
  min: number;
  max: number;
  fixed: boolean;
  global: boolean;
  /** A scale that is above 0 by nature. It is fitted in log space. */
  positive: boolean;
  role: Role;
  /**
   * For the roles 'time' (of the main decay) and 'fastTime' (of photophysics):
   * the time that the parameter sets, in seconds. It must go as a power of the parameter.
   */
  time?: Expression;
}

export interface DerivedQuantity extends Quantity {
  expression: Expression;
}

/** One of several terms that can trade places without changing the curve. */
export interface Component {
  /** Its own parameters, the one that sets its time first. */
  parameters: number[];
  /** Its share, where shares sum to 1; null for the one that takes the remainder. */
  share?: number | null;
}

/** What a calibration needs to know of a confocal model. */
export interface Focus {
  /** For each excitation. */
  photons: number;
  /** γ in G(0) = γ/N. */
  shapeFactor: number;
  /** Of each species. */
  dimensions: number[];
}

/** A model of a decay that is convolved with the instrument's response. Its parameters include the instrument's. */
export interface Convolution {
  response: 'measured' | 'gaussian';
  /** The model as a sum of exponentials, which is far quicker to convolve; null for any other formula. */
  terms: { amplitude: Expression; lifetime: Expression }[] | null;
}

/** Start values by name, read off the fitted points. */
export type Guess = (x: Float64Array, y: Float64Array) => Record<string, number>;

export interface Model {
  name: string;
  /** The kind of curve that it describes; null for any. */
  kind: Curve['kind'] | null;
  /** In Tauscope's syntax, so that any model can be opened in the editor. */
  text: string;
  formula: Formula;
  parameters: ParameterDefinition[];
  derived: DerivedQuantity[];
  /** Brightness per molecule is this times the count rate. */
  brightnessFactor: Expression | null;
  /** Sets of components to report fastest first. */
  interchangeable: Component[][];
  /** Shares that must leave a remainder of 0 or more. */
  shares: number[];
  focus: Focus | null;
  convolution?: Convolution;
  /** Its x counts from the first fitted point. */
  startsAtRange?: boolean;
  /** Points beyond these x are never fitted. */
  domain?: Range;
  guess?: Guess;
  reference: string;
}

export function defaultValues(model: Model): Float64Array {
  return Float64Array.from(model.parameters, ({ value }) => value);
}
