import type { Curve } from '../../../data/curve';
import type { Format } from '../../../formats/format';
import type { Source } from '../../../formats/source';
import { findLine, readBlock, splitCells, withoutGaps } from '../../../formats/text/block';
import { headHas, opensWith, plainText } from '../../../formats/text/plain-text';
import { decayCurve, timedDecay } from './decay-curve';
import { unitIn, usedDecays } from './parts';

const TITLES = /(^|\s)Intens\.(\s+(t\[|Intens|diff)|\t|$)/i;
const TIME = /^t\[/i;
const VALUES = /^(Intens|diff)\.$/i;
const LABEL = /Model(\s+Decay)?|Residuals?|Decay|IRF/gi;
/** The results of the fit may follow the numbers. A word in one of the first cells alone is a damaged row. */
const AFTER_THE_NUMBERS = /^\p{L}[^\t]*$|^\p{L}{3,}\s+\p{L}{3,}/u;

/** A time just below a multiple of 10 ns is printed as far above it: 9.9925 comes out as 10.0075. */
function withoutMisprints(times: Float64Array): Float64Array {
  const isSound = (time: number): boolean => time < 10 || time % 10 > 0.02;
  const [first, last] = [times.findIndex(isSound), times.findLastIndex(isSound)];
  const step = (times[last] - times[first]) / (last - first);
  return times.map((time, i) => {
    const even = times[first] + (i - first) * step;
    return !isSound(time) && Math.abs(time - even) < 0.05 ? even : time;
  });
}

/** What each column of values holds. Without a line that says so, the response follows the decay, if the fit had one. */
function labelsOf(above: string[], isMirrored: boolean): string[] {
  const cells = (above.findLast(Boolean) ?? '').split('\t');
  const line = (isMirrored ? cells.reverse() : cells).join(' ');
  const labels = line.replace(LABEL, '').trim() ? null : line.match(LABEL);
  const usual = above.some((text) => /Tail ?fit/i.test(text)) ? ['decay'] : ['decay', 'irf'];
  return labels?.map((label) => label.toLowerCase()) ?? usual;
}

function dataSet(source: Source, titleLine: number, run: string | null): Curve[] {
  const { lines } = plainText(source);
  const titles = lines[titleLine].includes('\t') ? lines[titleLine].split('\t') : splitCells(lines[titleLine]);
  const known = titles.filter((title) => TIME.test(title) || VALUES.test(title));
  const isMirrored = !TIME.test(known[0] ?? '') && TIME.test(known.at(-1) ?? '');
  const labels = labelsOf(lines.slice(0, titleLine), isMirrored);
  const holdsCounts = (j: number): boolean => VALUES.test(titles[j] ?? '');
  const shape = { endsAt: AFTER_THE_NUMBERS, ragged: true, fewestColumns: 1, holdsCounts };
  const { columns } = readBlock(source, titleLine + 1, shape);
  const times = [...titles.keys()].filter((j) => TIME.test(titles[j]));
  const places = [...titles.keys()].filter(holdsCounts);
  return (isMirrored ? places.reverse() : places).flatMap((j, k) => {
    if ((labels[k] !== 'decay' && labels[k] !== 'irf') || !columns[j]) return [];
    const facts = labels[k] === 'irf' ? { isResponse: true as const } : {};
    const name = `${run ? `${run} ` : ''}${facts.isResponse ? 'IRF' : 'Decay'}`;
    const timed = isMirrored ? times.find((at) => at > j) : times.findLast((at) => at < j);
    if (times.length > 0 && !columns[timed ?? -1])
      throw source.error('Each column of counts must follow its column of times. Were the columns moved?', titleLine);
    const [axis, counts] = withoutGaps([columns[timed ?? j], columns[j]]);
    if (counts.length === 0) return [];
    if (timed === undefined) return { ...decayCurve(source, name, counts, null, facts), run };
    const unit = unitIn(source, titles[timed]) ?? 1e-9;
    return { ...timedDecay(source, name, withoutMisprints(axis), counts, unit, facts), run };
  });
}

export const fluoFit: Format = {
  name: 'FluoFit text',
  recognises: (source) => opensWith(source, /(^|\s)Fluo ?Fit/i) && headHas(source, TITLES),
  read(source) {
    const sets: number[] = [];
    for (let line = findLine(source, TITLES); line >= 0; line = findLine(source, TITLES, line + 1)) sets.push(line);
    return usedDecays(sets.flatMap((line, k) => dataSet(source, line, sets.length > 1 ? `Set ${k}` : null)));
  },
};
