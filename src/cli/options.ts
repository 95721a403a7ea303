import { existsSync } from 'node:fs';
import { InvalidArgumentError, type Command } from 'commander';
import { InputError } from '../data/errors';
import { withoutUndefined } from '../data/without-undefined';
import { describeIssue } from '../document/stored-values';
import type { ModelSpec } from '../fit/model/model-spec';
import { modelFromFile } from '../fit/model/resolve-model';
import type { ReadOptions } from '../formats/format';
import { COLUMN_ROLES, timeUnitOf, type ColumnRole, type TimeUnit } from '../formats/table/layout';
import type { OpenOptions } from '../workflow/open/open-file';
import { rawChoicesSchema, type RawChoices } from '../workflow/open/recording';
import { readBytes, readJson } from './files';

export function numberList(text: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.some(Number.isNaN)) throw new InvalidArgumentError('Give numbers separated by commas.');
  return numbers;
}

export function positiveNumber(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError('Give a number above 0.');
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

function timeUnit(text: string): TimeUnit {
  const unit = timeUnitOf(text);
  if (!unit) throw new InvalidArgumentError('Give s, ms, us, ns or ps.');
  return unit;
}

function columnRoles(text: string): ColumnRole[] {
  return text.split(',').map((word) => {
    const role = COLUMN_ROLES.find((known) => known === word.trim());
    if (!role) throw new InvalidArgumentError(`Give one of ${COLUMN_ROLES.join(', ')} for each column.`);
    return role;
  });
}

export function withReadOptions(command: Command): Command {
  return command
    .option('--x-unit <unit>', 'unit of the lags in a bare table: s, ms, us, ns or ps', timeUnit)
    .option('--baseline <level>', 'level that G decays to in a bare table: 0 or 1', wholeNumber(0, 1))
    .option('--columns <roles>', 'role of each column of a bare table, such as x,y,sigma,ignore', columnRoles)
    .option('--stacked', 'a single column holds a parallel and a perpendicular decay')
    .option('--settings <file>', 'how to correlate photon files and line scans, as saved from the Raw data view')
    .option('--line-time <seconds>', 'time from one line of a scan to the next', Number)
    .option('--dwell-time <seconds>', 'time on one pixel of a scan', Number);
}

export interface ReadFlags extends ReadOptions {
  settings?: string;
  lineTime?: number;
  dwellTime?: number;
}

/** Flags go before the settings file. */
export function openOptionsOf(
  { xUnit, baseline, columns, stacked, settings, ...flags }: ReadFlags,
  photons = {},
): OpenOptions {
  const checked = (name: string, choices: unknown): RawChoices => {
    const parsed = rawChoicesSchema.safeParse(choices);
    if (!parsed.success) throw new InputError(`${name}: ${describeIssue(parsed.error)}.`);
    return parsed.data;
  };
  const stored = settings ? checked(settings, readJson(settings)) : {};
  const scan = withoutUndefined({ lineTime: flags.lineTime, dwellTime: flags.dwellTime });
  return {
    ...withoutUndefined({ xUnit, baseline, columns, stacked }),
    ...checked('The options', { photons: { ...stored.photons, ...photons }, scan: { ...stored.scan, ...scan } }),
  };
}

/** A model as it is named on the command line: an id, a file or a formula. */
export function modelArgument(text: string): ModelSpec {
  if (/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/i.test(text) && !/\bx\b/.test(text) && !existsSync(text)) return text;
  const isFormula = /\bx\b/.test(text) && !/\.txt$/i.test(text) && !existsSync(text);
  return isFormula ? { formula: text } : modelFromFile(text, readBytes(text));
}
