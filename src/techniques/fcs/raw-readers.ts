import type { RawReader } from '../../workflow/open/raw-reader';
import { photonReader } from './photons/process-photons';
import { scanReader } from './scan/process-scan';

export const rawReaders: RawReader[] = [photonReader, scanReader];
