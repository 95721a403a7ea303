import { effectiveCountRate } from '../data/curve';
import type { FitRequest } from '../fit/job';
import type { CurveResult } from '../fit/result';
import type { Model, Quantity } from '../models/model';
import { resolveModel } from '../models/model-spec';

export interface FittedCurve {
  file: string;
  request: FitRequest;
  result: CurveResult;
}

/** Numbers stay numbers, so that each way of writing the table can tell them from text. */
export type Cell = string | number | null;

export const BRIGHTNESS: Quantity = { name: 'brightness', unit: 'Hz', description: 'counts per molecule and second' };

/** The parameters of the models, then what is derived from them, each once. */
export function quantitiesOf(models: Iterable<Model>): Quantity[] {
  const distinct = [...new Set(models)];
  const all: Quantity[] = [
    ...distinct.flatMap(({ parameters }) => parameters),
    ...distinct.flatMap(({ derived }) => derived),
  ];
  if (distinct.some(({ brightnessFactor }) => brightnessFactor)) all.push(BRIGHTNESS);
  return all.filter(({ name, unit }, i) => all.findIndex((other) => other.name === name && other.unit === unit) === i);
}

export function estimateOf({ request, result }: FittedCurve, { name, unit }: Quantity) {
  const model = resolveModel(request.model);
  const own = [...model.parameters, ...model.derived, BRIGHTNESS].find((quantity) => quantity.name === name);
  return own?.unit === unit ? (result.parameters[name] ?? result.derived[name]) : undefined;
}

/** A header and a row for each curve, in SI units and with every digit. */
export function resultTable(fits: FittedCurve[]): Cell[][] {
  const quantities = quantitiesOf(fits.map(({ request }) => resolveModel(request.model)));
  const header = [
    ...['file', 'curve', 'model', 'status', 'weights', 'points', 'chiSquare', 'reducedChiSquare', 'count rate (Hz)'],
    ...quantities.flatMap(({ name, unit }) =>
      ['', ' stderr', ' 95% low', ' 95% high'].map((part) => `${name}${part}${unit && ` (${unit})`}`),
    ),
    ...['interval method', 'notes'],
  ];
  const rows = fits.map((fit): Cell[] => {
    const { file, request, result } = fit;
    const model = typeof request.model === 'string' ? request.model : resolveModel(request.model).name;
    return [
      ...[
        file,
        result.name,
        model,
        result.status,
        result.weights,
        result.points,
        result.chiSquare,
        result.reducedChiSquare,
      ],
      effectiveCountRate(request.curve),
      ...quantities.flatMap((quantity) => {
        const estimate = estimateOf(fit, quantity);
        return [estimate?.value, estimate?.stderr, estimate?.interval?.[0], estimate?.interval?.[1]].map(
          (n) => n ?? null,
        );
      }),
      ...[result.intervalMethod, result.notes.join(' ')],
    ];
  });
  return [header, ...rows];
}
