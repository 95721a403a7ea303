import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, readFields } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { headHas, opensWith, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { minusOne, pairing, withRates } from './parts';

const SECTION = { endsAt: /^\[/ };

/** For each column of a mode, the two inputs that it correlates. */
const MODES = new Map([
  ['single auto', ['AA']],
  ['single cross', ['AB']],
  ['dual auto', ['AA', 'BB']],
  ['dual cross', ['AB', 'BA']],
  ['quad', ['AA', 'BB', 'AB', 'BA']],
]);

function inputsOf(source: Source, mode: string): { name: string; trace: number }[][] {
  const lettered = MODES.get(mode.toLowerCase());
  if (lettered) return lettered.map((pair) => [...pair].map((name) => ({ name, trace: 'AB'.indexOf(name) })));
  const numbers = mode.split(' ');
  if (numbers.length % 2 || !numbers.every((number) => /^\d+$/.test(number))) {
    throw source.error(`The correlator mode ${quoted(mode)} is not known.`);
  }
  const inputs = numbers.map((number) => ({ name: `Ch${number}`, trace: Number(number) }));
  return inputs.flatMap((input, i) => (i % 2 ? [] : [[input, inputs[i + 1]]]));
}

function readHistory(source: Source, from: number): Float64Array[] {
  const title = findLine(source, /^\[IntensityHistory\]/, from);
  const countLine = title < 0 ? -1 : findLine(source, /\S/, title + 1);
  if (countLine < 0) {
    source.warnTruncated('before the intensity history');
    return [];
  }
  const announced = /^\s*TraceNumber\s*=\s*(\d*)/.exec(plainText(source).lines[countLine]);
  const { columns, rowCount, end } = readBlock(source, countLine + (announced ? 1 : 0), SECTION);
  const cut = end === source.lines.length && rowCount < Number(announced?.[1] || 1);
  if (cut) source.warnTruncated('inside the intensity history, which is left out');
  return cut || rowCount === 0 ? [] : columns;
}

function read(source: Source): Curve[] {
  const title = findLine(source, /^\[CorrelationFunction\]/);
  if (title < 0) throw source.truncated('before the correlation');
  const header = readFields(plainText(source).lines.slice(0, title), '=');
  const pairs = inputsOf(source, (header.get('Mode') ?? '').replace(/\s+/g, ' '));
  const { columns, end } = readBlock(source, title + 1, { ...SECTION, fewestColumns: pairs.length + 1 });
  const [time, ...rates] = readHistory(source, end);

  // The header gives the planned time. A row of the history is the start of its bin.
  const planned = positiveNumber(header.get('Duration'));
  const recorded = time?.length > 1 ? time[time.length - 1] + time[1] - time[0] : null;
  const duration =
    recorded && recorded > 0 && Math.abs(recorded / (planned ?? Infinity) - 1) > 0.02 ? recorded : planned;
  return pairs.map(([first, second], j) => {
    const inputs = first.name === second.name ? [first] : [first, second];
    const traces = inputs.map(({ trace }) => rates[trace] && { time, rate: rates[trace] });
    return correlationCurve({
      ...pairing(first.name, second.name),
      ...withRates(traces),
      x: columns[0],
      y: minusOne(columns[j + 1]),
      duration,
      run: '1',
    });
  });
}

export const correlatorCom: Format = {
  name: 'correlator.com',
  recognises: (source) => opensWith(source, /^FLXA/) || headHas(source, /^\[CorrelationFunction\]/),
  read: (source) => ({ curves: read(source) }),
};
