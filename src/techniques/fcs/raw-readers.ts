import type { RawReader } from '../../workflow/open/raw-reader';
import { measureList } from './photons/photon-list';
import { photonReader } from './photons/process-photons';
import { scanReader } from './scan/process-scan';
import { traceReader } from './trace/process-trace';

export const rawReaders: RawReader[] = [{ ...photonReader, openTable: measureList }, scanReader, traceReader];
