import { effectiveCountRate } from '../../data/curve';
import { displayUnit, type DisplayUnit } from '../../data/units';
import type { ParameterDefinition, Role } from '../../models/model';
import { resolveModel } from '../../models/model-spec';
import { median } from '../../numerics/summary';
import { curveOf } from '../../session/requests';
import type { Entry, Setup } from '../../session/session';
import { settingOf } from '../../session/setup-edits';

interface Common {
  key: string;
  title: string;
  hint: string;
  width: number;
}

export interface ParameterColumn extends Common {
  type: 'value' | 'fixed' | 'global';
  parameter: ParameterDefinition;
  unit: DisplayUnit;
}

export interface FigureColumn extends Common {
  type: 'figure';
  valueOf(entry: Entry): number | undefined;
  /** It comes from the fit, and so goes stale. */
  fitted: boolean;
}

export type Column = ParameterColumn | FigureColumn | (Common & { type: 'name'; manyFiles: boolean });

const ROLE_ORDER: Role[] = ['amplitude', 'time', 'fraction', 'fastTime', 'shape', 'unknown', 'offset'];
/** The unit and width of a column are judged from this many rows. */
const ROWS_TO_SAMPLE = 40;

const inKilohertz = (hertz: number | null | undefined): number | undefined => (hertz == null ? undefined : hertz / 1e3);

const RATE_COLUMNS: FigureColumn[] = [
  {
    type: 'figure',
    key: 'rate',
    title: 'kHz',
    hint: 'Count rate; for a cross-correlation, the geometric mean of both',
    width: 44,
    fitted: false,
    valueOf: (entry) => inKilohertz(effectiveCountRate(curveOf(entry))),
  },
  {
    type: 'figure',
    key: 'brightness',
    title: 'kHz/N',
    hint: 'Brightness: count rate per molecule',
    width: 52,
    fitted: true,
    valueOf: ({ result }) => inKilohertz(result?.derived.brightness?.value),
  },
];

const CHI_SQUARE: FigureColumn = {
  type: 'figure',
  key: 'chiSquare',
  title: 'χ²red',
  hint: 'Reduced χ²',
  width: 54,
  fitted: true,
  valueOf: ({ result }) => result?.reducedChiSquare,
};

function parameterColumns(parameter: ParameterDefinition, sample: Setup[]): ParameterColumn[] {
  const settings = sample.flatMap((setup) => settingOf(setup, parameter.name) ?? []);
  const typical = median(settings.flatMap(({ value }) => value ?? []));
  const unit = displayUnit(parameter.unit, Number.isNaN(typical) ? parameter.value : typical);
  const width = settings.every(({ fixed }) => fixed) ? 52 : 100;
  const common = { parameter, unit };
  const key = `${parameter.name} ${parameter.unit}`;
  return [
    { ...common, type: 'value', key, title: parameter.name, hint: parameter.description, width },
    { ...common, type: 'fixed', key: `${key} fixed`, title: 'F', hint: 'Fix: hold this value', width: 17 },
    {
      ...common,
      type: 'global',
      key: `${key} global`,
      title: 'G',
      hint: 'Global: one value for the ticked curves',
      width: 21,
    },
  ];
}

/** The parameters of every model in use, each once, with like ones side by side. */
export function columnsFor(entries: Entry[], fallback: Setup): Column[] {
  const setups = entries.length > 0 ? entries.map(({ setup }) => setup) : [fallback];
  const models = [...new Set(setups.map(({ model }) => resolveModel(model)))];
  const all = models.flatMap(({ parameters }) => parameters);
  const parameters = all.filter(
    ({ name, unit }, i) => all.findIndex((other) => other.name === name && other.unit === unit) === i,
  );
  if (models.every(({ kind }) => kind !== null))
    parameters.sort((a, b) => ROLE_ORDER.indexOf(a.role) - ROLE_ORDER.indexOf(b.role));
  const stride = Math.ceil(setups.length / ROWS_TO_SAMPLE);
  const sample = setups.filter((_, i) => i % stride === 0);
  const manyFiles = entries.some(({ origin }) => origin.file !== entries[0].origin.file);
  return [
    { type: 'name', manyFiles, key: 'name', title: 'Curve', hint: '', width: manyFiles ? 184 : 142 },
    CHI_SQUARE,
    ...(entries.some(({ curve, setup }) => (setup.countRates ?? curve.countRates).length > 0) ? RATE_COLUMNS : []),
    ...parameters.flatMap((parameter) => parameterColumns(parameter, sample)),
  ];
}
