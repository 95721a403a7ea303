import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../data/errors';
import type { ModelSpec } from '../fit/model/model-spec';
import { modelFromFile } from '../fit/model/resolve-model';
import { COLUMN_ROLES, timeUnitOf, type ColumnRole, type TableChoices, type TimeUnit } from '../formats/table/layout';
import {
  checkFlagsApply,
  loadCommandRules,
  numberAboveZero,
  wholeNumber,
  type Flag,
  type Flags,
} from '../workflow/flags';
import { curvesIn, tableIn, type OpenedFile } from '../workflow/open/opened-file';
import { checkedChoices, mergedOptions } from '../workflow/open/raw-choices';
import type { OpenOptions } from '../workflow/open/raw-reader';
import { readBytes, readJson } from './files';

function timeUnit(text: string): TimeUnit {
  const unit = timeUnitOf(text);
  if (!unit) throw new InputError('Give s, ms, us, ns or ps, or min or h.');
  return unit;
}

const OTHER_NAMES: Partial<Record<string, ColumnRole>> = { data: 'y', irf: 'response', residual: 'fit' };

function columnRoles(text: string): ColumnRole[] {
  return text.split(',').map((word) => {
    const role = COLUMN_ROLES.find((known) => known === (OTHER_NAMES[word.trim()] ?? word.trim()));
    if (!role) throw new InputError(`Give one of ${COLUMN_ROLES.join(', ')} for each column.`);
    return role;
  });
}

/** Commander names the flag and the value before the message of its own type of error. */
export function asArgument<Value>(
  parse: (text: string, earlier?: Value) => Value,
): (text: string, earlier: Value) => Value {
  return (text, earlier) => {
    try {
      return parse(text, earlier);
    } catch (error) {
      throw error instanceof InputError ? new InvalidArgumentError(error.message) : error;
    }
  };
}

export function withFlags(command: Command, flags: Flag[]): Command {
  for (const { usage, description, parse } of flags) {
    if (parse) command.option(usage, description, asArgument(parse));
    else command.option(usage, description);
  }
  return command;
}

const choiceOf = (key: keyof TableChoices, what: string): Flag['isFor'] => ({
  what,
  test: (opened) =>
    !!tableIn(opened)?.layout.relevant.includes(key) ||
    (opened.type === 'curves' && !!opened.reading.heeded?.includes(key)),
  isHarmlessFor: (opened) => !tableIn(opened),
});

const SETTINGS: Flag = {
  usage: '--settings <file>',
  description: 'how to correlate raw data, as saved from the Raw data view',
  isFor: {
    what: 'raw data of the type that it was saved for',
    test: (opened, { settings = '' }: ReadFlags) =>
      opened.type === 'raw' && opened.reading.raw.type in checkedChoices(settings, readJson(settings)),
    isHarmlessFor: () => true,
  },
};

export const READ_FLAGS: Flag[] = [
  {
    usage: '--kind <kind>',
    description: 'what a bare table holds, such as correlation, decay, histogram, frap, trace, photons or xy',
    isFor: {
      what: 'bare tables, and the file says that it holds something else',
      test: (opened, { kind }) => !!tableIn(opened) || curvesIn(opened).some(({ curve }) => curve.kind === kind),
    },
  },
  {
    usage: '--x-unit <unit>',
    description: 'unit of the times in a bare table: h, min, s, ms, us, ns or ps',
    parse: timeUnit,
    isFor: choiceOf('xUnit', 'bare tables whose x is a time'),
  },
  {
    usage: '--baseline <level>',
    description: 'level that G decays to in a bare table: 0 or 1',
    parse: wholeNumber(0, 1),
    isFor: choiceOf('baseline', 'bare tables of correlations'),
  },
  {
    usage: '--columns <roles>',
    description: `role of each column of a bare table, from ${COLUMN_ROLES.join(', ')}`,
    parse: columnRoles,
    isFor: choiceOf('columns', 'bare tables'),
  },
  SETTINGS,
];

/** To repeat the step that a file gives does no harm. */
export const STEP: Flag = {
  usage: '--step <seconds>',
  description: 'time a channel or frame, where the files do not say',
  parse: numberAboveZero,
  isFor: {
    what: 'curves without times, and these have their own',
    test: (opened, { step = NaN }) =>
      curvesIn(opened).some(
        ({ curve: { untimed, x } }) => untimed || Math.abs((x[x.length - 1] - x[x.length - 2]) / step - 1) < 0.01,
      ),
  },
};

/** Throws or warns where one of the options, or of a command's `own`, applies to none of the files. */
export async function checkOptionsApply(
  flags: ReadFlags,
  opened: OpenedFile[],
  name: string,
  own: Flag[] = [],
): Promise<string[]> {
  const ofTechniques = (await loadCommandRules()).flatMap(({ readFlags = [] }) => readFlags);
  return checkFlagsApply([...READ_FLAGS, ...ofTechniques, ...own], flags, opened, name);
}

export const fitFlags = async (): Promise<Flag[]> => [
  ...(await loadCommandRules()).flatMap((rules) => rules.fitFlags ?? []),
  STEP,
];

export interface ReadFlags extends Flags {
  settings?: string;
  json?: boolean;
}

/** Flags go before the settings file, and a command's `own` options before both. */
export async function openOptionsOf(flags: ReadFlags, own: OpenOptions = {}): Promise<OpenOptions> {
  const { kind, xUnit, baseline, columns, settings } = flags;
  const stored = settings ? checkedChoices(settings, readJson(settings)) : {};
  const ofTechniques = (await loadCommandRules()).map((rules) => rules.openOptions?.(flags) ?? {});
  return mergedOptions([stored, { kind, insists: kind && true, xUnit, baseline, columns }, ...ofTechniques, own]);
}

/** A model as it is named on the command line: an id, a file or a formula. */
export function modelArgument(text: string): ModelSpec {
  if (/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/i.test(text) && !/\bx\b/.test(text) && !existsSync(text)) return text;
  const isFormula = /\bx\b/.test(text) && !/\.txt$/i.test(text) && !existsSync(text);
  return isFormula ? { formula: text } : modelFromFile(text, readBytes(text));
}
