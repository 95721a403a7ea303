import type { Format } from '../../../formats/format';
import { findLine, readBlock, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { opensWith, plainText } from '../../../formats/text/plain-text';
import { decayCurve } from './decay-curve';
import { usedDecays } from './parts';

export const picoHarpText: Format = {
  name: 'PicoQuant histogram text',
  recognises: (source) => opensWith(source, /^#\w*Harp.*Histogram Data/i),
  read(source) {
    const valuesUnder = (title: RegExp): (number | null)[] => {
      const line = findLine(source, title);
      const below = line < 0 ? -1 : findLine(source, /\S/, line + 1);
      return splitCells(plainText(source).lines[below] ?? '').map(positiveNumber);
    };
    const start = findLine(source, /^#counts/i);
    if (start < 0) throw source.truncated('before its counts');
    const steps = valuesUnder(/^#ns\/(channel|bin)/i);
    const shape = { fewestColumns: Math.max(1, steps.length), holdsCounts: () => true };
    const { columns, rowCount } = readBlock(source, start + 1, shape);
    const [promised] = valuesUnder(/^#(channels|bins) per curve/i);
    if (promised && rowCount < promised) source.warnTruncated(`after ${rowCount} of ${promised} channels`);
    return usedDecays(columns.map((counts, k) => decayCurve(source, `Curve ${k}`, counts, (steps[k] ?? 0) * 1e-9)));
  },
};
