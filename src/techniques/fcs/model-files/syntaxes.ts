import { withoutComments, type ModelSyntax } from '../../../fit/model/model-file';
import { PAM_MARKERS, parsePamModel } from './pam-model';
import { parsePyCorrFitModel } from './pycorrfit-model';

const isPam = (text: string): boolean => PAM_MARKERS.slice(1).some((marker) => text.includes(marker));

const definesG = (text: string): boolean => /^[ \t]*G[ \t]*=/m.test(text);

/** Ours has x where PyCorrFit's has tau; only there can x be a parameter, given as a plain number. */
const isPyCorrFit = (text: string): boolean =>
  definesG(text) &&
  /\btau\b/.test(withoutComments(text)) &&
  (!/\bx\b/.test(withoutComments(text)) || /^[ \t]*x\b.*=/m.test(text));

export const MODEL_SYNTAXES: ModelSyntax[] = [
  { recognises: isPam, parse: parsePamModel },
  { recognises: isPyCorrFit, parse: parsePyCorrFitModel },
];
