import type { Curve, Trace } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import { opensWith } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { minusOne, pairing, withRates } from './parts';
import { branchesNamed, readTree, runSeconds, type Branch } from './zeiss-tree';

function detectorsOf({ fields }: Branch): string[] {
  const channel = fields.get('Channel') ?? '';
  if (!/^(Auto|Cross)-correlation detector /.test(channel)) return [];
  const names = channel.slice(channel.indexOf('detector ') + 9).split(' versus detector ');
  return names.slice(0, 2).map((name) => (/^\d+$/.test(name) ? `Ch${name}` : name));
}

/** An aborted run passes its number on to a later one, so the time is part of a run's identity. */
const runOf = ({ fields }: Branch): string =>
  ['Position', 'Kinetics', 'Repetition', 'AcquisitionTime'].map((key) => fields.get(key)).join('/');

function curvesOf(sets: Branch[]): Curve[] {
  const traces = new Map<string, Trace>();
  for (const set of sets) {
    const [time, rate] = set.arrays.get('CountRateArray') ?? [];
    const detectors = detectorsOf(set);
    if (time?.length && detectors.length === 1) traces.set(`${runOf(set)} ${detectors[0]}`, { time, rate });
  }

  const filled = sets.filter(({ arrays }) => arrays.get('CorrelationArray')?.[0].length);
  const varies = (key: string): boolean => new Set(filled.map(({ fields }) => fields.get(key))).size > 1;
  const [positionsVary, kineticsVary] = [varies('Position'), varies('Kinetics')];
  return filled.map((set) => {
    const [lag, raised] = set.arrays.get('CorrelationArray') ?? [];
    const numberOf = (key: string): number => Number(set.fields.get(key) ?? 0) + 1;
    const detectors = detectorsOf(set);
    const identity =
      detectors.length > 0 ? pairing(detectors[0], detectors[1]) : { name: set.fields.get('Channel') || 'Curve' };
    const place = [
      positionsVary && `position ${numberOf('Position')}`,
      kineticsVary && `time point ${numberOf('Kinetics')}`,
    ];
    const series = [identity.name, ...place].filter(Boolean).join(' ');
    const isAverage = numberOf('Repetition') === 0;
    const measured = withRates(detectors.map((detector) => traces.get(`${runOf(set)} ${detector}`)));
    const [planned] = branchesNamed(set, /^AcquisitionSettings$/).flatMap(
      ({ fields }) => fields.get('MeasurementTime') ?? [],
    );
    return correlationCurve({
      ...identity,
      ...measured,
      name: `${series} ${isAverage ? 'average' : `run ${numberOf('Repetition')}`}`,
      x: lag,
      y: minusOne(raised),
      duration: isAverage ? null : runSeconds(planned, measured.traces[0]),
      run: runOf(set),
      series: isAverage ? null : series,
    });
  });
}

export const zeiss: Format = {
  name: 'Zeiss ConfoCor',
  recognises: (source) => opensWith(source, /^Carl Zeiss ConfoCor[23](?!.*raw data)/),
  read: (source) => ({ curves: curvesOf(branchesNamed(readTree(source), /^FcsDataSet$/)) }),
};
