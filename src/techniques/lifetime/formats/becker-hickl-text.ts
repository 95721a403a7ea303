import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { headHas, plainText } from '../../../formats/text/plain-text';
import { decayCurve, timedDecay } from './decay-curve';
import { unitIn, usedDecays } from './parts';

const BLOCK = /^\*BLOCK\s+\d/;

/** From a line such as `#SP [SP_ADC_RE,I,4096]`, where the export includes the settings. */
function settingOf(source: Source, key: string): number | null {
  const line = plainText(source).lines[findLine(source, new RegExp(`^#SP \\[${key}\\b`))] ?? '';
  return positiveNumber(/([^,\t]*)\]/.exec(line)?.[1]);
}

function decaysIn(source: Source, title: string, name: string, columns: Float64Array[]): Curve[] {
  if (columns.length === 1) {
    const isWhole = columns[0].length === settingOf(source, 'SP_ADC_RE');
    return [decayCurve(source, name, columns[0], isWhole ? settingOf(source, 'SP_TAC_TC') : null)];
  }
  const [times, ...curves] = columns;
  const unit = unitIn(source, /Time\s*\[.*?\]/i.exec(title)?.[0] ?? '');
  if (!unit) source.warn('It names no unit of time. The ns that SPCM usually writes is taken.');
  return curves.map((counts, k) =>
    timedDecay(source, curves.length > 1 ? `${name}.${k + 1}` : name, times, counts, unit ?? 1e-9),
  );
}

export const beckerHicklText: Format = {
  name: 'Becker & Hickl .asc',
  recognises: (source) =>
    headHas(source, BLOCK) || (headHas(source, /^SYS_PARA_BEGIN:/) && !source.head.includes('\0')),
  read(source) {
    const { lines } = plainText(source);
    const blocks: Curve[][] = [];
    for (let start = findLine(source, BLOCK); start >= 0; start = findLine(source, BLOCK, start + 1)) {
      const name = `Block ${blocks.length + 1}`;
      const isDecay = !/FCS|Correl|FIDA|FILDA|MCS/i.test(lines[start]);
      if (!isDecay) source.warn(`${name} holds no decay, and was left out. Open the .sdt file for its correlations.`);
      const isTimed = /Time/i.test(lines[start]);
      const { columns, end } = readBlock(source, start + 1, {
        endsAt: /^\*/,
        fewestColumns: 1,
        holdsCounts: (j) => j > 0 || !isTimed,
      });
      if (end === lines.length) source.warnTruncated('before *END');
      blocks.push(isDecay ? decaysIn(source, lines[start], name, columns) : []);
    }
    return usedDecays(blocks.flat());
  },
};
