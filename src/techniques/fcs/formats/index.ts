import type { Readers } from '../../../formats/readers';
import { photonList } from '../photons/photon-list';
import { traceTable } from '../trace/trace-table';
import { alv } from './alv';
import { beckerHicklCorrelations } from './becker-hickl';
import { confocor2 } from './confocor2';
import { correlatorCom } from './correlator-com';
import { flimLabs } from './flim-labs';
import { focus } from './focus';
import { focusResults } from './focus-results';
import { iss } from './iss';
import { kristine } from './kristine';
import { pamMatlab, pamText } from './pam';
import { picoquantCor } from './picoquant-cor';
import { pycorrfitSession } from './pycorrfit-session';
import { pycorrfitTable } from './pycorrfit-table';
import { symphotimeResult } from './symphotime-result';
import { symphotimeText } from './symphotime-text';
import { correlationTable } from './table';
import { zeiss } from './zeiss';
import { zeissText } from './zeiss-text';

export const readers: Readers = {
  formats: [
    pycorrfitSession,
    confocor2,
    zeiss,
    zeissText,
    alv,
    beckerHicklCorrelations,
    correlatorCom,
    pycorrfitTable,
    picoquantCor,
    symphotimeResult,
    symphotimeText,
    pamText,
    pamMatlab,
    focus,
    focusResults,
    flimLabs,
    iss,
    kristine,
  ],
  tables: [correlationTable, traceTable, photonList],
};
