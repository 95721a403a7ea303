import type { CurveKind } from '../data/curve';
import { InputError } from '../data/errors';
import { supplied } from '../data/supplied';
import type { OpenedCurve } from '../document/curve-edits';
import type { Session } from '../document/session';
import type { TableChoices } from '../formats/table/layout';
import type { JobFiles } from './analyse/job-rules';
import type { OpenedFile } from './open/opened-file';
import type { OpenOptions } from './open/raw-reader';

/** An option of the command line. `parse` throws an InputError that says what to give. */
export interface Flag {
  usage: string;
  description: string;
  parse?(text: string, earlier?: unknown): unknown;
}

/** The values of the flags by their names. A technique merges in those of its own flags. */
export interface Flags extends Partial<Pick<TableChoices, 'xUnit' | 'baseline' | 'columns'>> {
  step?: number;
}

/** A command that opens files in a way of its own, and prints curves as `read` does. */
export interface ReadingCommand {
  name: string;
  description: string;
  flags: Flag[];
  openOptions(flags: Flags): OpenOptions;
  curves(opened: OpenedFile[], paths: string[]): OpenedCurve[];
}

/** What a technique adds to the command line. */
export interface CommandRules {
  /** For every command that reads files. */
  readFlags?: Flag[];
  openOptions?(flags: Flags): OpenOptions;
  /** For `fit` on data files. */
  fitFlags?: Flag[];
  /** The kind that these flags say the files hold. */
  kindFor?(flags: Flags): CurveKind | undefined;
  apply?(session: Session, flags: Flags, files: Pick<JobFiles, 'curves'>): Promise<Session>;
  commands?: ReadingCommand[];
}

export interface CommandSupply {
  /** Loaded by the command alone. */
  command?(): Promise<CommandRules>;
}

export const loadCommandRules = supplied((parts: CommandSupply[]) =>
  Promise.all(parts.flatMap((part) => part.command?.() ?? [])),
);

export function numberList(text: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.some(Number.isNaN)) throw new InputError('Give numbers separated by commas.');
  return numbers;
}

export function numberAboveZero(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InputError('Give a number above 0.');
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InputError(`Give a whole number from ${min} to ${max}.`);
  };
}
