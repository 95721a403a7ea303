import type { Curve, Trace } from '../../../data/curve';
import { inUnit } from '../../../data/units';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, readFields } from '../../../formats/text/block';
import { headHas, opensWith, plainText } from '../../../formats/text/plain-text';
import { correlationCurve } from '../correlation';
import { minusOne, traceOf, withRates } from './parts';

const PART = /^##\s*DATA TYPE/;

function read(source: Source): Curve[] {
  const correlations: Float64Array[][] = [];
  const traces: Trace[] = [];
  for (let title = findLine(source, PART); title >= 0;) {
    const first = findLine(source, /^[-+.\d]|^(?!##).*\s[-+.]?\d[-+.\de]*$/i, title);
    if (first < 0) {
      source.warnTruncated('before the numbers of its last part');
      break;
    }
    // A part without numbers runs into the next, so the last title before the numbers is theirs.
    const header = readFields(plainText(source).lines.slice(title, first).toReversed(), '=');
    const { columns, rowCount, end } = readBlock(source, first, { endsAt: /^##/ });
    if (end === source.lines.length && rowCount < Number(header.get('##NPOINTS')))
      source.warnTruncated(`after ${rowCount} rows of its last part`);
    const type = header.get('##DATA TYPE') ?? '';
    if (type.includes('Correlogram')) correlations.push(columns);
    if (type.includes('Count Rate')) traces.push(traceOf(columns[0], columns[1], 1e3));
    title = findLine(source, PART, end);
  }
  return correlations.map(([lag, raised], i) => {
    const trace = traces.length === correlations.length ? traces[i] : undefined;
    const name = correlations.length > 1 ? `Curve ${i + 1}` : source.stem;
    return correlationCurve({
      name,
      x: inUnit(lag, 1e-3),
      y: minusOne(raised),
      ...withRates([trace]),
      duration: trace?.time.at(-1) || null,
    });
  });
}

export const zeissText: Format = {
  name: 'Zeiss ConfoCor text',
  recognises: (source) => opensWith(source, /^##/) && headHas(source, PART),
  read: (source) => ({ curves: read(source) }),
};
