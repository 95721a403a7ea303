import { version } from '../../../package.json';
import { counted } from '../../data/errors';
import { formatEstimate, formatNumber, formatQuantity } from '../../data/format-number';
import { groupBy } from '../../data/group-by';
import { factsOf } from '../../data/kinds';
import { displayUnit } from '../../data/units';
import { linkedEntries } from '../../document/requests';
import { currentResult, LINK_SCOPES, type Entry, type Session } from '../../document/session';
import { settingOf } from '../../document/setup-edits';
import { ALGORITHM_LABELS, type Weighting } from '../../fit/job';
import { resolveModel } from '../../fit/model/resolve-model';
import { symbolText } from '../../formula/symbol';
import { extent } from '../../numerics/summary';
import { focusFindings } from '../../techniques/fcs/quantities/calibration';
import { DYES, ZERO_CELSIUS } from '../../techniques/fcs/quantities/dyes';
import { findingsOf, physicalResultsOf } from '../../techniques/fcs/quantities/session-results';
import { NORMALISATIONS } from '../../techniques/frap/recovery';
import { fittedRange } from './result-table';

const WEIGHTED_BY: Record<Weighting, string> = {
  best: 'the best available estimate of the noise',
  none: 'no weights',
  poisson: 'Poisson likelihood',
  runs: 'weights from the smoothed standard error over runs',
  sigma: 'weights from the errors in the data files',
  analytic: 'weights from the noise expected for the count rate and duration',
  spline: 'weights from the local scatter about a spline',
  model: 'weights from the local scatter about the model',
};

const listed = (items: Iterable<string>): string => new Intl.ListFormat('en-GB').format(new Set(items));

/** What was done, with the number of curves where it was not the same for all. */
function tallied(entries: Entry[], said: (entry: Entry) => string): string {
  const groups = [...groupBy(entries, said)];
  if (groups.length === 1) return groups[0][0];
  return groups.map(([text, group]) => `${text} for ${counted(group.length, 'curve')}`).join('; ');
}

function spanOf(values: number[], unit: string): string {
  const [low, high] = extent(values).map((value) => formatQuantity(value, unit));
  return low === high ? low : `${low}–${high}`;
}

function correlating(fitted: Entry[], { recordings }: Session): string[] {
  const used = new Set(fitted.flatMap(({ curve, recording }) => (curve.kind === 'correlation' ? recording : [])));
  const sentences = recordings.flatMap(({ id, raw }) => {
    if (!used.has(id)) return [];
    const steps =
      raw.type === 'scan'
        ? [raw.settings.bleaching && 'a bleaching correction', raw.settings.darkRate > 0 && 'dark counts taken off']
        : [
            raw.settings.channels.some(({ gate }) => gate) && 'time gates',
            raw.settings.cuts.length > 0 && 'stretches cut out',
            raw.settings.correctsBleaching && 'a bleaching correction',
            raw.settings.species.length > 0
              ? 'lifetime filters'
              : raw.settings.removesAfterpulsing && 'an afterpulsing filter',
          ];
    const done = steps.filter((step) => typeof step === 'string');
    return `${raw.type === 'scan' ? 'Line scans' : 'Photons'} were correlated by the multi-tau method${done.length > 0 ? `, with ${listed(done)}` : ''}.`;
  });
  return [...new Set(sentences)];
}

function instrument(fitted: Entry[]): string[] {
  const sentences = fitted.flatMap(({ curve, setup: { model, response, period, frap } }) => {
    const reference =
      response?.lifetime && resolveModel(model).convolution?.response === 'measured' ? response.lifetime : 0;
    return [
      reference ? `A reference dye of ${formatQuantity(reference, 's')} served as the instrument response.` : '',
      period && resolveModel(model).convolution
        ? `Earlier pulses at ${formatQuantity(1 / period, 'Hz')} were included.`
        : '',
      curve.frap
        ? `Recoveries had ${NORMALISATIONS[frap?.normalisation ?? curve.frap.settings.normalisation].toLowerCase()} normalisation.`
        : '',
    ];
  });
  return [...new Set(sentences)];
}

function preparation(fitted: Entry[]): string[] {
  const averages = fitted.filter(({ curve }) => curve.repeats.length > 0);
  const leftOut = averages.reduce((count, { setup }) => count + (setup.leftOut?.length ?? 0), 0);
  const runs = averages.map(({ curve, setup }) => curve.repeats.length - (setup.leftOut?.length ?? 0));
  const backgrounds = fitted.flatMap(({ setup }) =>
    Object.values(setup.background ?? {}).flatMap((rate) => rate || []),
  );
  return [
    averages.length > 0
      ? `${counted(averages.length, 'curve')} combined ${spanOf(runs, '')} runs or segments${leftOut > 0 ? `, after ${leftOut} had been left out` : ''}.`
      : '',
    backgrounds.length > 0
      ? `Amplitudes were corrected for an uncorrelated background of ${spanOf(backgrounds, 'Hz')}.`
      : '',
  ];
}

function fitting(entries: Entry[], linked: Set<Entry>, session: Session): string[] {
  const model = resolveModel(entries[0].setup.model);
  const { xUnit } = factsOf(entries[0].curve.kind);
  const [from, to] = [0, 1].map((end) =>
    spanOf(
      entries.map((entry) => fittedRange(entry)[end]),
      xUnit,
    ),
  );
  const range = (from + to).includes('–')
    ? `over ranges that began at ${from} and ended at ${to}`
    : `from ${from} to ${to}`;
  const some = (count: number): string => (count < entries.length ? ` for ${counted(count, 'curve')}` : '');
  const constraints = model.parameters.flatMap(({ name, unit }) => {
    const settings = entries.flatMap((entry) => settingOf(entry.setup, name) ?? []);
    const fixed = settings.flatMap(({ fixed, value }) => (fixed && value !== null ? value : []));
    const shared = settings.filter(({ fixed, global }, i) => global && !fixed && linked.has(entries[i])).length;
    return [
      ...(fixed.length > 0 ? [`${symbolText(name)} was fixed at ${spanOf(fixed, unit)}${some(fixed.length)}`] : []),
      ...(shared > 0 ? [`${symbolText(name)} was shared within ${LINK_SCOPES[session.linkBy]}${some(shared)}`] : []),
    ];
  });
  const weights = tallied(entries, ({ result }) => WEIGHTED_BY[result?.weights ?? 'none']);
  return [
    `The model “${model.name}”${model.reference && ` (${model.reference})`} was fitted to ${counted(entries.length, 'curve')} ${range}, with ${weights}.`,
    constraints.length > 0 ? `${listed(constraints)}.` : '',
  ];
}

function physical(fitted: Entry[], session: Session): string[] {
  const sentences = physicalResultsOf(session).references.flatMap(({ calibration }, i) => {
    if (typeof calibration === 'string') return [];
    const { dye } = session.analysis.calibrations[i];
    const focus = focusFindings(calibration).map(({ quantity: { name, unit }, estimate: { value, interval } }) => {
      const shown = displayUnit(unit, value);
      return `${symbolText(name)} = ${formatEstimate(value, interval, shown)} ${shown.symbol}`.trim();
    });
    const [name, source] =
      typeof dye === 'number' ? ['a reference', ''] : [DYES[dye].name, `; after ${DYES[dye].source}`];
    const conditions = `D = ${formatQuantity(calibration.diffusion, 'm²/s')} at ${formatNumber(calibration.temperature - ZERO_CELSIUS)} °C${source}`;
    return `The focus was calibrated with ${name} (${conditions}), giving ${listed(focus)}; the errors of derived quantities include those of this fit.`;
  });
  const { crosstalk, overlapGreen, overlapRed } = session.analysis.twoColour;
  const hasFractions = fitted.some(
    (entry) =>
      entry.curve.correlation === 'cross' &&
      findingsOf(entry, session).items.some(({ quantity }) => quantity.name === 'bound_red'),
  );
  return [
    ...sentences,
    hasFractions
      ? `Bound fractions were calculated for a crosstalk of ${crosstalk} and overlaps of ${overlapGreen} (green) and ${overlapRed} (red).`
      : '',
  ];
}

/** A paragraph for a paper, from what was done to the curves that have a current fit. */
export function methodsText(entries: Entry[], session: Session): string {
  const fitted = entries.filter((entry) => entry.included && currentResult(entry));
  if (fitted.length === 0) return 'No curve has a current fit.';
  const linked = new Set(
    linkedEntries(session)
      .filter((set) => set.length > 1)
      .flat(),
  );
  const { algorithm = 'levenberg-marquardt', search } = session.options;
  const others = entries.length - fitted.length;
  return [
    `Data were analysed with Tauscope ${version}.`,
    ...correlating(fitted, session),
    ...preparation(fitted),
    ...instrument(fitted),
    ...[...groupBy(fitted, ({ setup }) => JSON.stringify(setup.model)).values()].flatMap((group) =>
      fitting(group, linked, session),
    ),
    `The minimum was found by the ${ALGORITHM_LABELS[algorithm]} algorithm${search === 'global' ? ', from a search over many start values' : ''}.`,
    `Errors are 95% confidence intervals (${tallied(fitted, ({ result }) => result?.intervalMethod ?? '')}).`,
    ...physical(fitted, session),
    others > 0 ? `A further ${counted(others, 'curve')} in the files had no fit of their own, or were left out.` : '',
  ]
    .filter(Boolean)
    .join(' ');
}
