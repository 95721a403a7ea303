import type { Curve, Range } from '../../data/curve';
import { InputError } from '../../data/errors';
import type { Expression } from '../../formula/expression';
import { dependsOnX, parseFormula } from '../../formula/formula';
import { INSTRUMENT_SYMBOLS } from '../../techniques/lifetime/decay-models';
import type { Convolution, Focus, Guess, Model, ParameterDefinition } from './model';
import { FREE_PARAMETER, symbolFacts, time, type SymbolFacts } from './symbols';

/** All that a built-in model needs to say. */
export interface ModelRecipe {
  name: string;
  text: string;
  reference: string;
  kind?: Curve['kind'];
  /** Parameters to list first, in this order. */
  order?: string[];
  /** Symbols that symbols.ts does not know, and changes to those it does. */
  symbols?: Record<string, SymbolFacts>;
  interchangeable?: { parameters: string[]; share?: string | null }[][];
  shares?: string[];
  focus?: Focus;
  /** The terms are formulas of the parameters. */
  convolution?: { response: Convolution['response']; terms: { amplitude: string; lifetime: string }[] | null };
  startsAtRange?: boolean;
  domain?: Range;
  guess?: Guess;
  /** More lines that define derived quantities, and are not shown as part of the formula. */
  derivations?: string;
}

function reciprocal(expression: Expression | undefined): Expression | null {
  return expression ? { type: 'binary', operator: '/', left: { type: 'number', value: 1 }, right: expression } : null;
}

export function defineModel(recipe: ModelRecipe): Model {
  const formula = parseFormula(recipe.text, recipe.order);
  const indexOf = (name: string): number => formula.parameters.indexOf(name);
  const derivations = parseFormula(`${recipe.derivations ?? ''}\nx`, formula.parameters).definitions;
  const partOf = (text: string): Expression => parseFormula(text, formula.parameters).expression;
  const factsOf = (name: string): SymbolFacts => ({ ...symbolFacts(name), ...recipe.symbols?.[name] });
  const expressionOf = (name: string): Expression | undefined =>
    indexOf(name) >= 0
      ? { type: 'parameter', index: indexOf(name) }
      : formula.definitions.find((definition) => definition.name === name);

  return {
    name: recipe.name,
    kind: recipe.kind ?? 'correlation',
    text: recipe.text,
    reference: recipe.reference,
    formula,
    parameters: formula.parameters.map((name): ParameterDefinition => {
      const { sets, ...facts } = factsOf(name);
      const timed = facts.role === 'time' || facts.role === 'fastTime';
      return { name, ...FREE_PARAMETER, ...facts, ...(timed && { time: expressionOf(sets ?? name) }) };
    }),
    derived: [...formula.definitions, ...derivations].flatMap((expression) => {
      const { unit = '', description } = factsOf(expression.name);
      return description && !dependsOnX(expression) ? [{ name: expression.name, unit, description, expression }] : [];
    }),
    brightnessFactor: reciprocal(expressionOf('N')),
    interchangeable: (recipe.interchangeable ?? []).map((components) =>
      components.map(({ parameters, share }) => ({
        parameters: parameters.map(indexOf),
        share: typeof share === 'string' ? indexOf(share) : share,
      })),
    ),
    shares: (recipe.shares ?? []).map(indexOf),
    focus: recipe.focus ?? null,
    convolution: recipe.convolution && {
      response: recipe.convolution.response,
      terms:
        recipe.convolution.terms?.map(({ amplitude, lifetime }) => ({
          amplitude: partOf(amplitude),
          lifetime: partOf(lifetime),
        })) ?? null,
    },
    startsAtRange: recipe.startsAtRange,
    domain: recipe.domain,
    guess: recipe.guess,
  };
}

/** A typed formula. Its parameters are unbounded and have no unit; a familiar name only guides the start values. */
export function typedModel(text: string, response?: Convolution['response']): Model {
  const symbols = response ? INSTRUMENT_SYMBOLS[response] : {};
  const own = parseFormula(text).parameters;
  const taken = own.find((name) => Object.hasOwn(symbols, name));
  if (taken)
    throw new InputError(`The convolution adds ${taken} by itself. Leave it out of the formula, or rename it.`);
  const lifetimes = Object.fromEntries(
    own.flatMap((name) => (response && /^tau\d?$/.test(name) ? [[name, time('', 1e-9)]] : [])),
  );
  const order = [...own, ...Object.keys(symbols)];
  const convolution = response && { response, terms: null };
  const model = defineModel({
    name: 'Own formula',
    text,
    reference: '',
    order,
    symbols: { ...lifetimes, ...symbols },
    convolution,
  });
  return {
    ...model,
    kind: null,
    parameters: model.parameters.map((parameter, index) => {
      const { name, value, role } = parameter;
      const isBare = index < own.length && !Object.hasOwn(lifetimes, name);
      return isBare ? { name, ...FREE_PARAMETER, value, role, time: parameter.time } : parameter;
    }),
    derived: model.formula.definitions
      .filter((definition) => !dependsOnX(definition))
      .map((expression) => ({ name: expression.name, unit: '', description: '', expression })),
  };
}
