import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../data/errors';
import type { ModelSpec } from '../fit/model/model-spec';
import { modelFromFile } from '../fit/model/resolve-model';
import { COLUMN_ROLES, timeUnitOf, type ColumnRole, type TimeUnit } from '../formats/table/layout';
import { loadCommandRules, wholeNumber, type Flag, type Flags } from '../workflow/flags';
import { checkedChoices, mergedOptions } from '../workflow/open/raw-choices';
import type { OpenOptions } from '../workflow/open/raw-reader';
import { readBytes, readJson } from './files';

function timeUnit(text: string): TimeUnit {
  const unit = timeUnitOf(text);
  if (!unit) throw new InputError('Give s, ms, us, ns or ps.');
  return unit;
}

function columnRoles(text: string): ColumnRole[] {
  return text.split(',').map((word) => {
    const role = COLUMN_ROLES.find((known) => known === word.trim());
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

export const READ_FLAGS: Flag[] = [
  { usage: '--x-unit <unit>', description: 'unit of the lags in a bare table: s, ms, us, ns or ps', parse: timeUnit },
  {
    usage: '--baseline <level>',
    description: 'level that G decays to in a bare table: 0 or 1',
    parse: wholeNumber(0, 1),
  },
  {
    usage: '--columns <roles>',
    description: 'role of each column of a bare table, such as x,y,sigma,ignore',
    parse: columnRoles,
  },
  {
    usage: '--settings <file>',
    description: 'how to correlate photon files and line scans, as saved from the Raw data view',
  },
];

export interface ReadFlags extends Flags {
  settings?: string;
  json?: boolean;
}

/** Flags go before the settings file, and a command's `own` options before both. */
export async function openOptionsOf(flags: ReadFlags, own: OpenOptions = {}): Promise<OpenOptions> {
  const { xUnit, baseline, columns, settings } = flags;
  const stored = settings ? checkedChoices(settings, readJson(settings)) : {};
  const ofTechniques = (await loadCommandRules()).map((rules) => rules.openOptions?.(flags) ?? {});
  return mergedOptions([stored, { xUnit, baseline, columns }, ...ofTechniques, own]);
}

/** A model as it is named on the command line: an id, a file or a formula. */
export function modelArgument(text: string): ModelSpec {
  if (/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/i.test(text) && !/\bx\b/.test(text) && !existsSync(text)) return text;
  const isFormula = /\bx\b/.test(text) && !/\.txt$/i.test(text) && !existsSync(text);
  return isFormula ? { formula: text } : modelFromFile(text, readBytes(text));
}
