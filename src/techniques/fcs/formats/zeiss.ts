import type { Curve, Trace } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { readBlock, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { correlationCurve } from '../correlation';
import { minusOne, pairing, withRates } from './parts';

interface DataSet {
  fields: Map<string, string>;
  arrays: Map<string, Float64Array[]>;
  plannedSeconds: number | null;
}

const WANTED_ARRAYS = ['CorrelationArray', 'CountRateArray'];
const DEEPEST_NESTING = 100;

/** Walks the BEGIN … END tree. Keys recur at other depths, so only a data set's own are kept. */
function readDataSets(source: Source): DataSet[] {
  const { lines } = source;
  const sets: DataSet[] = [];
  const path: string[] = [];
  for (let line = 1; line < lines.length; line++) {
    const text = lines[line].trim();
    if (text.startsWith('BEGIN ')) {
      if (path.push(splitCells(text)[1]) > DEEPEST_NESTING)
        throw source.error('Its blocks are nested too deeply.', line);
      if (path.at(-1) === 'FcsDataSet') sets.push({ fields: new Map(), arrays: new Map(), plannedSeconds: null });
    } else if (text === 'END') {
      path.pop();
    }
    const set = sets.at(-1);
    const equals = text.indexOf('=');
    if (!set || equals < 0) continue;
    const [key, value] = [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
    if (key === 'MeasurementTime' && path.at(-1) === 'AcquisitionSettings')
      set.plannedSeconds ??= positiveNumber(value);
    if (path.at(-1) !== 'FcsDataSet') continue;
    set.fields.set(key, value);
    if (!WANTED_ARRAYS.includes(key)) continue;

    const { columns, rowCount, end } = readBlock(source, line + 1, { endsAt: /=|^BEGIN |^END$/ });
    if (rowCount === parseInt(value)) set.arrays.set(key, columns);
    else if (end < lines.length)
      throw source.error(`${parseInt(value)} rows are announced, but ${rowCount} follow.`, line);
    line = end - 1;
  }
  if (path.length > 0 || sets.length === 0) {
    if (!sets.some(({ arrays }) => arrays.has('CorrelationArray'))) throw source.truncated('before its first curve');
    source.warnTruncated(`inside data set ${sets.length}`);
  }
  return sets;
}

function detectorsOf({ fields }: DataSet): string[] {
  const channel = fields.get('Channel') ?? '';
  if (!/^(Auto|Cross)-correlation detector /.test(channel)) return [];
  const names = channel.slice(channel.indexOf('detector ') + 9).split(' versus detector ');
  return names.slice(0, 2).map((name) => (/^\d+$/.test(name) ? `Ch${name}` : name));
}

/** An aborted run passes its number on to a later one, so the time is part of a run's identity. */
const runOf = ({ fields }: DataSet): string =>
  ['Position', 'Kinetics', 'Repetition', 'AcquisitionTime'].map((key) => fields.get(key)).join('/');

function curvesOf(sets: DataSet[]): Curve[] {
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
    const recorded = measured.traces[0]?.time.at(-1);
    const stoppedEarly = recorded && recorded < 0.95 * (set.plannedSeconds ?? Infinity);
    return correlationCurve({
      ...identity,
      ...measured,
      name: `${series} ${isAverage ? 'average' : `run ${numberOf('Repetition')}`}`,
      x: lag,
      y: minusOne(raised),
      duration: isAverage ? null : stoppedEarly ? recorded : set.plannedSeconds,
      run: runOf(set),
      series: isAverage ? null : series,
    });
  });
}

export const zeiss: Format = {
  name: 'Zeiss ConfoCor',
  recognises: ({ head }) => /^Carl Zeiss ConfoCor[23](?!.*raw data)/.test(head),
  read: (source) => ({ curves: curvesOf(readDataSets(source)) }),
};
