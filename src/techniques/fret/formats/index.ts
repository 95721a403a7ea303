import { isMatFile, readMatFile } from '../../../formats/binary/mat-file';
import type { Format } from '../../../formats/format';
import type { Readers } from '../../../formats/readers';
import type { Source } from '../../../formats/source';
import { histogramOfBursts } from './efficiencies';
import { histogramTable } from './table';

/** A .his file holds an efficiency for each burst. */
function pamEfficiencies(source: Source): Float64Array | undefined {
  const variables = readMatFile(source);
  return variables.has('Cor_Times') ? undefined : (variables.get('E') ?? variables.get('EGR'))?.values;
}

const pamHistogram: Format = {
  name: 'PAM (MATLAB)',
  recognises: (source) => isMatFile(source) && !!pamEfficiencies(source),
  read: (source) => ({ curves: [histogramOfBursts(source, pamEfficiencies(source) ?? new Float64Array())] }),
};

export const readers: Readers = { formats: [pamHistogram], tables: [histogramTable] };
