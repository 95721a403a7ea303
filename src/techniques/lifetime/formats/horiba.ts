import { quoted } from '../../../data/errors';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { TIME_UNITS, timeUnitOf } from '../../../formats/table/layout';
import { findLine, readBlock, readFields, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { headHas, plainText } from '../../../formats/text/plain-text';
import { decayCurve } from './decay-curve';
import { usedDecays, withResponseByTitle } from './parts';

const TITLES = /^Chan[\s,;](.*\s)?Data(\s|$)|^Data\s+Chan$/i;

function stepOf(source: Source, calibration: string | undefined): number | null {
  const [, number = '', word = ''] = /^([\d.,]+(?:e[-+]?\d+)?)\s*(\S+?)\/ch/i.exec(calibration ?? '') ?? [];
  const [size, unit] = [positiveNumber(number), timeUnitOf(word)];
  if (size && unit) return size * TIME_UNITS[unit];
  if (calibration) source.warn(`The time calibration ${quoted(calibration)} is not understood.`);
  return null;
}

export const horiba: Format = {
  name: 'Horiba decay',
  recognises: (source) => headHas(source, TITLES),
  read(source) {
    const { lines } = plainText(source);
    const titleLine = findLine(source, TITLES);
    const fields = readFields(lines.slice(0, titleLine), ':');
    const step = stepOf(source, fields.get('Time calibration'));
    const titles = splitCells(lines[titleLine], lines[titleLine].includes('\t') ? /\t+/ : undefined);
    const numbered = titles.findIndex((title) => /^Chan/i.test(title));
    const { columns } = readBlock(source, titleLine + 1, { holdsCounts: (j) => j !== numbered });
    const channels = columns[numbered];
    const gap = channels.findIndex((channel, i) => channel !== channels[0] + i);
    if (gap >= 0)
      throw source.error(`Channel ${channels[gap]} follows channel ${channels[gap - 1]}. Rows may be missing.`);
    // Channels count from 1, so a later start means that rows were cut off.
    const skipped = Math.max(0, channels[0] - 1);
    if (skipped && !step) source.warn(`It starts at channel ${channels[0]}. A response must start there too.`);
    const start = skipped * (step ?? 0) || undefined;
    const curves = columns.flatMap((counts, j) => {
      const name = columns.length > 2 ? (titles[j] ?? `Column ${j + 1}`) : fields.get('Item name') || source.stem;
      return j === numbered ? [] : decayCurve(source, name, counts, step, { start });
    });
    return usedDecays(withResponseByTitle(curves));
  },
};
