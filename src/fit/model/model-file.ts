import { PAM_MARKERS, parsePamModel } from '../../techniques/fcs/model-files/pam-model';
import { parsePyCorrFitModel } from '../../techniques/fcs/model-files/pycorrfit-model';
import { typedModel } from './define-model';
import type { Model } from './model';

export const LARGEST_MODEL_FILE = 100_000;

const isPam = (text: string): boolean => PAM_MARKERS.slice(1).some((marker) => text.includes(marker));
const code = (text: string): string => text.replace(/#.*/g, '');
const definesG = (text: string): boolean => /^[ \t]*G[ \t]*=/m.test(text);

/** Ours has x where PyCorrFit's has tau; only there can x be a parameter, given as a plain number. */
const isPyCorrFit = (text: string): boolean =>
  definesG(text) && /\btau\b/.test(code(text)) && (!/\bx\b/.test(code(text)) || /^[ \t]*x\b.*=/m.test(text));

export function isModelFile(text: string): boolean {
  return isPam(text) || isPyCorrFit(text) || (/^[ \t]*[Gy][ \t]*=/m.test(text) && /\bx\b/.test(code(text)));
}

/** A model in the syntax of PAM, PyCorrFit or Tauscope, told apart by content. */
export function parseModelFile(text: string, name: string): Model {
  if (isPam(text)) return parsePamModel(text, name);
  return isPyCorrFit(text) ? parsePyCorrFitModel(text, name) : { ...typedModel(text), name };
}
