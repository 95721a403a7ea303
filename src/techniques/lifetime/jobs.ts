import type { Curve } from '../../data/curve';
import { InputError } from '../../data/errors';
import { timed } from '../../document/requests';
import type { JobFiles } from '../../workflow/analyse/job-file';
import type { JobCurve } from '../../workflow/analyse/job-schema';
import { anisotropyOf, gFactor } from './anisotropy/anisotropy';
import { responseOf, type Response } from './decay';

async function decayIn(
  file: string,
  index: number | undefined,
  { stacked }: JobCurve,
  files: Pick<JobFiles, 'curves'>,
): Promise<Curve> {
  const found = await files.curves(file, { kind: 'decay', stacked });
  if (index === undefined && found.length > 1)
    throw new InputError(
      `${file}: It holds ${found.length} decays. Say which is the response with "irfIndex", counted from 0.`,
    );
  const curve = found.at(index ?? 0)?.curve;
  if (curve?.kind !== 'decay') throw new InputError(`${file}: It holds no such decay.`);
  return curve;
}

export async function responseFor(source: JobCurve, files: Pick<JobFiles, 'curves'>): Promise<Response | undefined> {
  const { irf, irfIndex, referenceLifetime } = source;
  return irf === undefined ? undefined : responseOf(await decayIn(irf, irfIndex, source, files), referenceLifetime);
}

export async function anisotropyFor(vv: Curve, source: JobCurve, files: Pick<JobFiles, 'curves'>): Promise<Curve> {
  const { vh = '', hv, hh, g } = source.anisotropy ?? {};
  const read = async (file: string): Promise<Curve> => timed(await decayIn(file, 0, source, files), source.step);
  const factor = g ?? (hv && hh ? gFactor(await read(hv), await read(hh)) : undefined);
  if (!factor) throw new InputError(`${source.file}: The anisotropy needs "g", or "hv" and "hh".`);
  return anisotropyOf(timed(vv, source.step), await read(vh), factor).curve;
}
