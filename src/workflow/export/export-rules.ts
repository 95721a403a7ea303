import { supplied } from '../../data/supplied';
import type { Entry, Session, Setup } from '../../document/session';

type Sentences = (fitted: Entry[], session: Session) => string[];

/** A technique's sentences for the methods paragraph. One that comes twice is said once. */
export interface MethodsRules {
  /** How the curves were made. */
  data?: Sentences;
  /** What was done to them before the fit. */
  corrections?: Sentences;
  /** What was worked out from the fits. */
  results?: Sentences;
}

/** Another program's format, which holds one curve a file. */
export interface CurveFormat {
  program: string;
  ending: string;
  /** Throws an InputError for a curve that the format cannot hold. */
  write(entry: Entry): string;
}

export interface ExportRules {
  methods?: MethodsRules;
  /** The technique's own settings, for the report. */
  describeSetup?(setup: Setup): string[];
  curveFormats?: CurveFormat[];
}

export interface ExportSupply {
  exports?: ExportRules;
}

export const exportRules = supplied((parts: ExportSupply[]) => parts.flatMap(({ exports }) => exports ?? []));
