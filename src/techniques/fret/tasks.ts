import { InputError } from '../../data/errors';
import type { RawTypes } from '../../document/session';
import { tidyCuts } from '../../formats/photons/cuts';
import type { PhotonMeasurement } from '../../formats/photons/measurement';
import { measurementOf, type RawSource } from '../../workflow/open/measurements';
import { hasTwoLasers } from './bursts/burst-analysis';
import { findBursts } from './bursts/bursts';
import type { BurstAnalysis } from './stored';

declare module '../../workflow/workers/technique-tasks' {
  interface TechniqueTasks {
    bursts: typeof bursts;
  }
}

async function bursts(source: RawSource, { settings }: RawTypes['photons'], search: BurstAnalysis['search']) {
  if (search.donors.length === 0 || search.acceptors.length === 0)
    throw new InputError('Choose a donor and an acceptor detector.');
  if (search.acceptorWindow && !search.donorWindow) throw new InputError('Give the donor laser’s window too.');
  const dualChannel = search.dualChannel && hasTwoLasers(search);
  const { stream } = await measurementOf<PhotonMeasurement>(source, 'photons', settings);
  return findBursts(stream, { ...search, dualChannel }, tidyCuts(settings.cuts, Infinity));
}

export const tasks = { bursts };
