import * as z from 'zod';
import type { Curve } from '../../data/curve';
import { InputError } from '../../data/errors';
import { withoutUndefined } from '../../data/without-undefined';
import type { Session } from '../../document/session';
import type { JobRules } from '../../workflow/analyse/job-rules';
import type { JobFile } from '../../workflow/analyse/job-schema';
import { channelKeys, type Background } from './background';
import { blankRates, patchAnalysis } from './edits';
import { dyeDiffusion, sampleSchema } from './quantities/calibration';
import type { Analysis } from './quantities/physical-results';
import { twoColourSchema } from './quantities/two-colour';
import { calibrationSchema } from './stored';

const rate = z.number().min(0);
const background = z.union([rate, z.array(rate).min(1).max(2), z.record(z.string(), rate)]).optional();
const blank = z.string().optional();

const curveKeys = z.object({ background, blank });
const recipeKeys = z.object({ background, sample: sampleSchema.optional(), twoColour: twoColourSchema.optional() });
const jobKeys = z.object({ blank, calibration: z.union([calibrationSchema, z.array(calibrationSchema)]).optional() });

declare module '../../workflow/analyse/job-schema' {
  interface JobCurve extends z.output<typeof curveKeys> {}
  interface RecipeFile extends z.output<typeof recipeKeys> {}
  interface JobFile extends z.output<typeof jobKeys> {}
}

function backgroundFor(curve: Curve, given: JobFile['background'] | Background): Background | undefined {
  if (typeof given !== 'number' && !Array.isArray(given)) return given;
  const rates = [given].flat();
  return Object.fromEntries(channelKeys(curve).map((key, k) => [key, rates[k] ?? rates[0]]));
}

const backgroundSetups: JobRules['setups'] = async (curves, source, files, job) => {
  const { file, blank = job.blank } = source;
  const measured =
    blank === undefined
      ? undefined
      : blankRates(
          blank,
          (await files.curves(blank, {})).map(({ curve }) => curve),
        );
  return curves.map((curve) => {
    const background = backgroundFor(curve, source.background ?? measured ?? job.background);
    if (background && !channelKeys(curve).some((key) => Object.hasOwn(background, key)))
      throw new InputError(`${file}: The background names none of its channels (${channelKeys(curve).join(', ')}).`);
    return { background };
  });
};

/** A job names a reference by its place among the curves, and a session by its id. */
function calibrationsOf(given: NonNullable<JobFile['calibration']>, { entries }: Session): Analysis['calibrations'] {
  return [given].flat().map((calibration) => {
    const reference = entries.at(calibration.curve);
    if (!reference)
      throw new InputError(
        `The calibration names curve ${calibration.curve}, but the job has ${entries.length}, counted from 0.`,
      );
    // An impossible uncertainty is refused before anything is fitted.
    dyeDiffusion(calibration);
    return { ...calibration, curve: reference.id };
  });
}

export const JOBS: JobRules = {
  keys: { curve: curveKeys.shape, recipe: recipeKeys.shape, job: jobKeys.shape },
  setups: backgroundSetups,
  session: (session, { calibration, sample, twoColour }) =>
    patchAnalysis(
      session,
      withoutUndefined({ calibrations: calibration && calibrationsOf(calibration, session), sample, twoColour }),
    ),
  fromRecipe({ background }, curve) {
    const isByChannel = typeof background === 'object' && !Array.isArray(background);
    return { background: curve ? backgroundFor(curve, background) : isByChannel ? background : undefined };
  },
  toRecipe: ({ background }, { analysis: { sample, twoColour } }) => ({ background, sample, twoColour }),
};
