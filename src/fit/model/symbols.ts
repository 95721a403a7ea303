import type { ParameterDefinition } from './model';

export type SymbolFacts = Partial<Omit<ParameterDefinition, 'name' | 'time'>> & {
  /** The named part of the formula that gives this parameter's time, where the parameter is no time itself. */
  sets?: string;
};

export const FREE_PARAMETER: Omit<ParameterDefinition, 'name'> = {
  unit: '',
  description: '',
  value: 1,
  min: -Infinity,
  max: Infinity,
  fixed: false,
  global: false,
  positive: false,
  role: 'unknown',
};

export function scale(description: string, unit: string, value: number, more: SymbolFacts = {}): SymbolFacts {
  return { description, unit, value, min: 0, positive: true, role: 'shape', ...more };
}

export function time(description: string, value: number, more: SymbolFacts = {}): SymbolFacts {
  return scale(description, 's', value, { role: 'time', ...more });
}

export function fraction(description: string, value: number, max = 1): SymbolFacts {
  return { description, value, min: 0, max, role: 'fraction' };
}

/** Symbols that mean the same in every model. A trailing digit numbers the component. */
const SYMBOLS = new Map<string, SymbolFacts>(
  Object.entries({
    N: scale('mean number of molecules in the focus', '', 10, { role: 'amplitude' }),
    G0: scale('amplitude of the diffusion term at lag 0', '', 0.1, { role: 'amplitude' }),
    offset: { description: 'level at long lags', value: 0, role: 'offset' },
    tauD: time('diffusion time', 1e-4, { min: 1e-6, max: 100 }),
    D: scale('diffusion coefficient', 'm²/s', 1e-10, { role: 'time', sets: 'tauD', min: 1e-16, max: 2e-8 }),
    w0: scale('lateral 1/e² radius of the focus', 'm', 2.5e-7, { fixed: true }),
    kappa: scale('axial over lateral radius of the focus', '', 5, { fixed: true, min: 1, max: 100 }),
    F: fraction('share of the molecules', 0.5),
    Q: scale('brightness relative to species 1', '', 1, { fixed: true }),
    alpha: { description: 'anomalous exponent', value: 1, min: 0.1, max: 2, role: 'shape' },
    T: fraction('share of the molecules in the dark state', 0.15, 0.9),
    tauT: time('relaxation time of the dark state', 3e-6, { role: 'fastTime', min: 1e-7, max: 1e-4 }),
    A_ab: fraction('depth of the antibunching dip', 0.9),
    tau_ab: time('antibunching time', 3e-9, { role: 'fastTime', min: 1e-11, max: 1e-7 }),
    tauF: time('time to flow through the focus', 1e-3),
    v: scale('flow speed', 'm/s', 2.5e-4, { role: 'time', sets: 'tauF' }),
  }),
);

export function symbolFacts(name: string): SymbolFacts {
  const exact = SYMBOLS.get(name);
  if (exact) return exact;
  const number = /[1-9]$/.exec(name)?.[0];
  const facts = number && SYMBOLS.get(name.slice(0, -1));
  if (!facts) return {};
  return {
    ...facts,
    description: `${facts.description} (${number})`,
    ...(facts.sets && { sets: facts.sets + number }),
  };
}
