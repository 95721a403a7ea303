import type { Curve } from '../data/curve';
import type { Expression } from '../formula/expression';
import { dependsOnX, parseFormula } from '../formula/formula';
import type { Focus, Model, ParameterDefinition } from './model';
import { FREE_PARAMETER, symbolFacts, type SymbolFacts } from './symbols';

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
}

function reciprocal(expression: Expression | undefined): Expression | null {
  return expression ? { type: 'binary', operator: '/', left: { type: 'number', value: 1 }, right: expression } : null;
}

export function defineModel(recipe: ModelRecipe): Model {
  const formula = parseFormula(recipe.text, recipe.order);
  const indexOf = (name: string): number => formula.parameters.indexOf(name);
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
    derived: formula.definitions.flatMap((expression) => {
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
  };
}

/** A typed formula. Its parameters are unbounded and have no unit; a familiar name only guides the start values. */
export function typedModel(text: string): Model {
  const model = defineModel({ name: 'Own formula', text, reference: '' });
  return {
    ...model,
    kind: null,
    parameters: model.parameters.map(({ name, value, role, time }) => ({ name, ...FREE_PARAMETER, value, role, time })),
    derived: model.formula.definitions
      .filter((definition) => !dependsOnX(definition))
      .map((expression) => ({ name: expression.name, unit: '', description: '', expression })),
  };
}
