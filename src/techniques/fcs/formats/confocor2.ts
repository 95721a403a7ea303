import type { Curve, Trace } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { positiveNumber } from '../../../formats/text/numbers';
import { headHas, opensWith } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { minusOne, pairing, withRates } from './parts';
import { branchesNamed, readTree, runSeconds, type Branch } from './zeiss-tree';

/** The file names no unit. This one agrees with the fits that it stores, and with the correlator's first lag. */
const LAG_UNIT = 1e-5;
const FIRST_LAG = 2e-7;

interface Run {
  traces: (Trace | undefined)[];
  correlations: Branch[];
}

/** The blocks of a run follow one another: its channels, and then its correlations. */
function runsOf({ branches }: Branch): Run[] {
  const runs: Run[] = [];
  const seen = new Set<string>();
  for (const branch of branches.filter(({ name }) => /^(Channel|Correlation)\d+$/.test(name))) {
    if (runs.length === 0 || seen.has(branch.name)) {
      runs.push({ traces: [], correlations: [] });
      seen.clear();
    }
    seen.add(branch.name);
    const { traces, correlations } = runs[runs.length - 1];
    const [time, rate] = branch.arrays.get('CountRateArray') ?? [];
    if (branch.name.startsWith('Channel')) traces.push(time?.length ? { time, rate } : undefined);
    else correlations.push(branch);
  }
  return runs;
}

function secondsOf(source: Source, lags: Float64Array): Float64Array {
  const first = lags.find((lag) => lag > 0) ?? NaN;
  const unit = [LAG_UNIT, 1, 1e-3, 1e-6].find((size) => Math.abs((first * size) / FIRST_LAG - 1) < 0.01);
  if (unit !== LAG_UNIT) {
    const seconds = unit ?? LAG_UNIT;
    source.warn(
      `It names no unit for its lags, and they start at an unusual ${first}. They are taken to count ${seconds} s.`,
    );
  }
  return inUnit(lags, unit ?? LAG_UNIT);
}

/** With two detectors, nothing that is known of the format says which of them a correlation is of. */
function identityOf(source: Source, { traces }: Run, { name }: Branch): Pick<Curve, 'name'> & Partial<Curve> {
  if (traces.length <= 1) return { ...pairing('Ch1'), ...withRates([traces[0]]) };
  source.warn('It does not say which detectors each correlation is of, so the curves have no count rates.');
  return { name: `Correlation ${Number(name.replace(/\D/g, '')) + 1}` };
}

function read(source: Source): Curve[] {
  // A data set may hold the runs of several positions or time points, which are no repeats of one another.
  const measurements = branchesNamed(readTree(source), /^FcsDataSet$/).flatMap((set) => {
    const settings = branchesNamed(set, /^MeasureParameters$/).at(0)?.fields;
    const runs = runsOf(set);
    const repeats = Math.ceil(positiveNumber(settings?.get('MeasureRepeatCount')) ?? (runs.length || 1));
    return Array.from({ length: Math.ceil(runs.length / repeats) }, (_, k) => ({
      planned: settings?.get('MeasureTime'),
      runs: runs.slice(k * repeats, (k + 1) * repeats),
    }));
  });
  return measurements.flatMap(({ planned, runs }, m) =>
    runs.flatMap((run, r) =>
      run.correlations.flatMap((block) => {
        const [lags, raised] = block.arrays.get('CorrelationArray') ?? [];
        if (!lags?.length) return [];
        const identity = identityOf(source, run, block);
        const series = measurements.length > 1 ? `${identity.name} measurement ${m + 1}` : identity.name;
        return correlationCurve({
          ...identity,
          name: `${series} run ${r + 1}`,
          x: secondsOf(source, lags),
          y: minusOne(raised),
          duration: runSeconds(planned, run.traces[0]),
          run: `${m + 1}/${r + 1}`,
          series,
        });
      }),
    ),
  );
}

export const confocor2: Format = {
  name: 'Zeiss ConfoCor2',
  recognises: (source) => opensWith(source, /^Carl Zeiss ConfoCor2/) && headHas(source, /^BEGIN\s+FcsDataSet\d/),
  read: (source) => ({ curves: read(source) }),
};
