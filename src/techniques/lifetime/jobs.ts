import * as z from 'zod';
import type { Curve } from '../../data/curve';
import { InputError } from '../../data/errors';
import { timed } from '../../document/requests';
import { isFormula, type ModelSpec } from '../../fit/model/model-spec';
import { resolveModel } from '../../fit/model/resolve-model';
import type { JobFiles, JobRules } from '../../workflow/analyse/job-rules';
import type { JobCurve } from '../../workflow/analyse/job-schema';
import { anisotropyOf, gFactor } from './anisotropy/anisotropy';
import { responseOf, type Response } from './decay';

const period = z.number().positive().optional();

const curveKeys = z.object({
  period,
  irf: z.string().optional(),
  irfIndex: z.int().min(0).optional(),
  referenceLifetime: z.number().positive().optional(),
  stacked: z.boolean().optional(),
  /** Makes r(t) of this decay, as VV, and the others. */
  anisotropy: z
    .strictObject({
      vh: z.string(),
      hv: z.string().optional(),
      hh: z.string().optional(),
      g: z.number().positive().optional(),
    })
    .optional(),
});

declare module '../../workflow/analyse/job-schema' {
  interface JobCurve extends z.output<typeof curveKeys> {}
  interface RecipeFile {
    period?: number;
  }
}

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

async function anisotropyFor(vv: Curve, source: JobCurve, files: Pick<JobFiles, 'curves'>): Promise<Curve> {
  const { vh = '', hv, hh, g } = source.anisotropy ?? {};
  const read = async (file: string): Promise<Curve> => timed(await decayIn(file, 0, source, files), source.step);
  const factor = g ?? (hv && hh ? gFactor(await read(hv), await read(hh)) : undefined);
  if (!factor) throw new InputError(`${source.file}: The anisotropy needs "g", or "hv" and "hh".`);
  return anisotropyOf(timed(vv, source.step), await read(vh), factor).curve;
}

function modelForResponse(spec: ModelSpec, { irf }: JobCurve): ModelSpec {
  if (irf === undefined) return spec;
  if (isFormula(spec)) return { response: 'measured', ...spec };
  if (resolveModel(spec).convolution?.response === 'measured') return spec;
  throw new InputError(
    `${irf}: The model takes no measured response. Leave "irf" out, or choose one such as decay-2exp.`,
  );
}

export const JOBS: JobRules = {
  keys: { curve: curveKeys.shape, recipe: { period } },
  model: modelForResponse,
  readOptions: ({ stacked, anisotropy }) => ({ stacked, ...(anisotropy && { kind: 'decay' }) }),
  curves: async (loaded, source, files) =>
    source.anisotropy ? [await anisotropyFor(loaded[0], source, files)] : loaded,
  async setups(curves, source, files, job) {
    const setup = { response: await responseFor(source, files), period: source.period ?? job.period };
    return curves.map(() => setup);
  },
  fromRecipe: ({ period }) => ({ period }),
  toRecipe: ({ period }) => ({ period }),
};
