import { supplied } from '../../data/supplied';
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

export interface SymbolSupply {
  /** Symbols that mean the same in every model, typed ones included. A trailing digit numbers the component. */
  symbols?: Record<string, SymbolFacts>;
}

const familiar = supplied(
  (parts: SymbolSupply[]) => new Map(parts.flatMap(({ symbols = {} }) => Object.entries(symbols))),
);

export function symbolFacts(name: string): SymbolFacts {
  const exact = familiar().get(name);
  if (exact) return exact;
  const number = /[1-9]$/.exec(name)?.[0];
  const facts = number && familiar().get(name.slice(0, -1));
  if (!facts) return {};
  return {
    ...facts,
    description: `${facts.description} (${number})`,
    ...(facts.sets && { sets: facts.sets + number }),
  };
}
