import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, readFields, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { opensWith, plainText } from '../../../formats/text/plain-text';
import { decayCurve } from './decay-curve';
import { usedDecays } from './parts';

const RANGE = /^TAC range \[ns\]:/i;
const COLUMNS = new Map(['decay', 'IRF', 'scatter'].map((title) => [title.toLowerCase(), title]));

/** The resolution is printed to two decimals only, so it serves as a check. */
function stepOf(source: Source, range: number | null, bins: number | null, picoseconds: number | null): number | null {
  const step = range && bins && (1e3 * range) / bins;
  if (!step || !picoseconds || Math.abs(step - picoseconds) < 0.01 * (1 + step)) return step && step * 1e-12;
  source.warn('Its range, bins and resolution disagree.');
  return null;
}

export const pamDecays: Format = {
  name: 'PAM decays',
  recognises: (source) => opensWith(source, RANGE),
  read(source) {
    const { lines } = plainText(source);
    const titleLine = findLine(source, /^(Decay|IRF|Scatter)\s+(Decay|IRF|Scatter)(\s|$)/i);
    if (titleLine < 0) throw source.error('The titles Decay, IRF and Scatter are missing. The file may be truncated.');
    const fields = readFields(lines.slice(0, titleLine), ':');
    const [range, bins, picoseconds] = ['TAC range [ns]', 'Microtime Bins', 'Resolution [ps]'].map((key) =>
      positiveNumber(fields.get(key)),
    );
    const step = stepOf(source, range, bins, picoseconds);
    const titles = splitCells(lines[titleLine]).map((title) => COLUMNS.get(title.toLowerCase()));
    const fewestColumns = titles.findLastIndex(Boolean) + 1;
    const { columns, rowCount } = readBlock(source, titleLine + 1, { fewestColumns, holdsCounts: () => true });
    if (bins && rowCount < bins) source.warnTruncated(`after ${rowCount} of ${bins} channels`);
    const nameLine = findLine(source, /^(?!.*:).+/, findLine(source, RANGE));
    const names = nameLine < titleLine ? lines[nameLine].split('\t') : [];
    // A name stands above its channel's decay.
    const channels = titles.flatMap((title, j) => (title === 'decay' ? [names[j]] : []));
    const isNamed = channels.every(Boolean);
    return usedDecays(
      titles.flatMap((holds, j) => {
        if (!holds) return [];
        const group = titles.slice(0, j).filter((title) => title === holds).length;
        const channel = (isNamed && channels[group]) || `Channel ${group + 1}`;
        const decay = decayCurve(
          source,
          `${channel} ${holds}`,
          columns[j],
          step,
          holds === 'IRF' ? { isResponse: true } : {},
        );
        return { ...decay, channels: [channel], run: `${group + 1}` };
      }),
    );
  },
};
