import { averageCurves } from '../../data/average';
import type { Curve } from '../../data/curve';
import { counted, InputError } from '../../data/errors';
import { groupBy } from '../../data/group-by';
import { reasonsToDoubt } from '../../data/outlying-runs';
import { addCurves, type OpenedCurve } from '../../document/curve-edits';
import { emptySession, type Session, type Setup } from '../../document/session';
import type { ModelSpec } from '../../fit/model/model-spec';
import { resolveModel } from '../../fit/model/resolve-model';
import type { ReadOptions } from '../../formats/format';
import { channelKeys, type Background } from '../../techniques/fcs/background';
import { blankRates } from '../../techniques/fcs/edits';
import { anisotropyFor, responseFor } from '../../techniques/lifetime/jobs';
import { parseJob, type JobCurve, type JobFile } from './job-schema';

/** Gives what the files that a job names hold. */
export interface JobFiles {
  curves(file: string, options: ReadOptions): Promise<OpenedCurve[]>;
  model(file: string): ModelSpec;
}

/** A bare table is taken for what its model describes. For a formula its shape must not pass for another technique. */
export function tableOptionsFor(model: ModelSpec): ReadOptions {
  const { kind, convolution } = resolveModel(model);
  if (convolution) return { kind: 'decay' };
  return kind === null || kind === 'correlation' ? { lagsOrPlain: true } : { kind };
}

function chooseCurves(all: Curve[], { file, index, average, duration, countRates }: JobCurve): Curve[] {
  if (index !== undefined && index >= all.length) {
    throw new InputError(
      `${file}: There is no curve ${index}; it holds ${counted(all.length, 'curve')}, counted from 0.`,
    );
  }
  const chosen = (index === undefined ? all : [all[index]]).map((curve) => ({
    ...curve,
    duration: curve.duration ?? duration ?? null,
    countRates: curve.countRates.length > 0 ? curve.countRates : (countRates ?? []),
  }));
  // A file that stores its own average beside the runs must not have it counted as one more run.
  const runs = chosen.filter(({ repeats }) => repeats.length === 0);
  if (!average || runs.length === 0) return chosen;
  const byChannels = groupBy(runs, ({ channels }) => channels.join(' × '));
  return [...byChannels].map(([channels, repeats]) =>
    averageCurves(repeats, `${byChannels.size > 1 ? channels : file} average`),
  );
}

function leftOutOf({ repeats }: Curve, { file, leaveOut = [] }: JobCurve): number[] {
  const positions =
    leaveOut === 'flagged'
      ? reasonsToDoubt(repeats).flatMap((reasons, i) => (reasons.length > 0 ? [i] : []))
      : [...new Set(leaveOut)];
  if (
    positions.length > 0 &&
    (positions.length >= repeats.length || positions.some((position) => position >= repeats.length))
  ) {
    throw new InputError(
      `${file}: Runs ${positions.join(', ')} cannot be left out of an average of ${repeats.length}, counted from 0.`,
    );
  }
  return positions;
}

export function backgroundFor(curve: Curve, given: JobFile['background'] | Background): Background | undefined {
  if (typeof given !== 'number' && !Array.isArray(given)) return given;
  const rates = [given].flat();
  return Object.fromEntries(channelKeys(curve).map((key, k) => [key, rates[k] ?? rates[0]]));
}

/** The job's settings are for whichever of its models has the parameter. One that none has is left in, to be reported. */
function parametersFor(model: ModelSpec, source: JobCurve, job: JobFile, allNames: Set<string>): Setup['parameters'] {
  const names = resolveModel(model).formula.parameters;
  const parameters = { ...source.parameters };
  for (const [name, setting] of Object.entries(job.parameters ?? {})) {
    if (names.includes(name) || !allNames.has(name)) parameters[name] = { ...setting, ...parameters[name] };
  }
  return parameters;
}

/** A job from a JSON file as a session, so that it is fitted and reported just as on the page. */
export async function loadJob(json: unknown, files: JobFiles): Promise<Session> {
  const job = parseJob(json);
  const models = job.curves.map(({ model = job.model, irf }) => {
    if (!model) throw new InputError('The job names no model.');
    const spec = typeof model === 'object' && 'file' in model ? files.model(model.file) : model;
    if (irf === undefined) return spec;
    if (typeof spec === 'object' && 'formula' in spec) return { response: 'measured' as const, ...spec };
    if (resolveModel(spec).convolution?.response === 'measured') return spec;
    throw new InputError(
      `${irf}: The model takes no measured response. Leave "irf" out, or choose one such as decay-2exp.`,
    );
  });
  const allNames = new Set(models.flatMap((model) => resolveModel(model).formula.parameters));

  const opened: OpenedCurve[] = [];
  for (const [i, source] of job.curves.entries()) {
    const { file, xUnit, baseline, columns, group, blank = job.blank } = source;
    const kinds = source.anisotropy ? { kind: 'decay' as const } : tableOptionsFor(models[i]);
    const found = await files.curves(file, { xUnit, baseline, columns, stacked: source.stacked, ...kinds });
    if (found.length === 0) throw new InputError(`${file}: It holds no curve.`);
    const measured =
      blank === undefined
        ? undefined
        : blankRates(
            blank,
            (await files.curves(blank, {})).map(({ curve }) => curve),
          );
    const response = await responseFor(source, files);
    const parameters = parametersFor(models[i], source, job, allNames);
    const loaded = chooseCurves(
      found.map(({ curve }) => curve),
      source,
    );
    const chosen = source.anisotropy ? [await anisotropyFor(loaded[0], source, files)] : loaded;
    chosen.forEach((curve, k) => {
      const background = backgroundFor(curve, source.background ?? measured ?? job.background);
      if (background && !channelKeys(curve).some((key) => Object.hasOwn(background, key))) {
        throw new InputError(`${file}: The background names none of its channels (${channelKeys(curve).join(', ')}).`);
      }
      const range = source.range ?? job.range ?? [-Infinity, Infinity];
      const setup: Setup = {
        model: models[i],
        range,
        weights: source.weights ?? job.weights ?? 'best',
        parameters,
        background,
        group,
        step: source.step,
        frap: source.frap,
        rebin: source.rebin,
        response,
        period: source.period ?? job.period,
        leftOut: leftOutOf(curve, source),
      };
      opened.push({ curve, origin: found[source.index ?? (source.average ? 0 : k)].origin, setup });
    });
  }

  const session = addCurves(emptySession(), opened);
  const calibrations = [job.calibration ?? []].flat().map((calibration) => {
    const reference = session.entries.at(calibration.curve);
    if (!reference)
      throw new InputError(
        `The calibration names curve ${calibration.curve}, but the job has ${opened.length}, counted from 0.`,
      );
    return { ...calibration, curve: reference.id };
  });
  const {
    algorithm,
    search,
    tolerance,
    maxIterations,
    intervals,
    quality,
    sample = {},
    twoColour = session.analysis.twoColour,
  } = job;
  return {
    ...session,
    options: { algorithm, search, tolerance, maxIterations, intervals, quality },
    linkBy: job.linkBy ?? 'chosen',
    analysis: { calibrations, sample, twoColour },
  };
}
