import type { Readers } from '../../../formats/readers';
import { beckerHicklSdt, picoquantHistograms } from './binary-decays';
import { anisotropyTable, decayTable } from './table';
import { beckerHicklText, edinburgh, horiba, picoHarpText } from './text-decays';

export const readers: Readers = {
  formats: [picoquantHistograms, beckerHicklSdt, beckerHicklText, horiba, picoHarpText, edinburgh],
  tables: [decayTable, anisotropyTable],
};
