import type { Readers } from '../../../formats/readers';
import { beckerHicklSdt } from './becker-hickl-sdt';
import { beckerHicklText } from './becker-hickl-text';
import { edinburgh } from './edinburgh';
import { flimLabsSpectroscopy } from './flim-labs';
import { fluoFit } from './fluofit';
import { horiba } from './horiba';
import { pamDecays } from './pam';
import { picoHarpText } from './picoharp-text';
import { phd, phu, thd } from './picoquant-histograms';
import { symphotimeDecays } from './symphotime-result';
import { anisotropyTable, decayTable } from './table';
import { tifr } from './tifr';

export const readers: Readers = {
  formats: [
    phu,
    phd,
    thd,
    symphotimeDecays,
    beckerHicklSdt,
    flimLabsSpectroscopy,
    beckerHicklText,
    fluoFit,
    pamDecays,
    tifr,
    horiba,
    picoHarpText,
    edinburgh,
  ],
  tables: [decayTable, anisotropyTable],
};
