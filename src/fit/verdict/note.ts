import type { FitOptions, FitRequest } from '../job';

/** An edit that answers a note. It is plain data, so that it can cross from a worker. */
export interface Remedy {
  /** For a button. */
  label: string;
  /** A range of null is the curve's default one. */
  setup?: Pick<FitRequest, 'range' | 'weights'>;
  options?: FitOptions;
}

/** One thing to be held against a fit. */
export interface Note {
  /** The same for every note of one cause, whatever its numbers. */
  id: string;
  /** A doubt leaves the numbers standing; a failure means that there are none. */
  severity: 'doubt' | 'failure';
  text: string;
  remedy?: Remedy;
}

export function doubt(id: string, text: string, remedy?: Remedy): Note {
  return { id, severity: 'doubt', text, ...(remedy && { remedy }) };
}

export const textsOf = (notes: Note[]): string[] => notes.map(({ text }) => text);
