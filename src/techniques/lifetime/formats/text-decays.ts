import type { Curve } from '../../../data/curve';
import { quoted } from '../../../data/errors';
import type { Format } from '../../../formats/format';
import { TIME_UNITS, timeUnitOf } from '../../../formats/table/layout';
import { findLine, readBlock, readFields, splitCells } from '../../../formats/text/block';
import { positiveNumber } from '../../../formats/text/numbers';
import { decayCurve, timedDecay } from './decay-curve';

const SEPARATOR = /[\s;]+|,\s*/;
const CHANNEL_TITLES = /^Chan[\s,;].*Data[\s,;]*$/m;

export const horiba: Format = {
  name: 'Horiba decay',
  recognises: ({ head }) => CHANNEL_TITLES.test(head),
  read(source) {
    const start = findLine(source, CHANNEL_TITLES);
    const fields = readFields(source.lines.slice(0, start), ':');
    const calibration = fields.get('Time calibration');
    const [, number = '', unit = ''] = /^([\d.,]+(?:e[-+]?\d+)?)\s*(\S+?)\/ch/i.exec(calibration ?? '') ?? [];
    const [size, timeUnit] = [positiveNumber(number.replace(',', '.')), timeUnitOf(unit)];
    if (calibration && !(size && timeUnit))
      source.warn(`The time calibration ${quoted(calibration)} is not understood.`);
    const [channels, counts] = readBlock(source, start + 1, { separator: SEPARATOR }).columns;
    const gap = channels.findIndex((channel, i) => channel !== channels[0] + i);
    if (gap >= 0)
      throw source.error(`Channel ${channels[gap]} follows channel ${channels[gap - 1]}. Rows may be missing.`);
    const step = size && timeUnit ? size * TIME_UNITS[timeUnit] : null;
    return { curves: [decayCurve(source, fields.get('Item name') || source.stem, counts, step)] };
  },
};

export const picoHarpText: Format = {
  name: 'PicoQuant histogram text',
  recognises: ({ head }) => /^#\w*Harp.*Histogram Data/i.test(head),
  read(source) {
    const valuesUnder = (title: RegExp): (number | null)[] => {
      const line = findLine(source, title);
      return line < 0
        ? []
        : splitCells(source.lines[line + 1] ?? '').map((cell) => positiveNumber(cell.replace(',', '.')));
    };
    const start = findLine(source, /^#counts/i);
    if (start < 0) throw source.truncated('before its counts');
    const steps = valuesUnder(/^#ns\/(channel|bin)/i);
    const { columns, rowCount } = readBlock(source, start + 1, { fewestColumns: Math.max(1, steps.length) });
    const [promised] = valuesUnder(/^#channels per curve/i);
    if (promised && rowCount < promised) source.warnTruncated(`after ${rowCount} of ${promised} channels`);
    return { curves: columns.map((counts, k) => decayCurve(source, `Curve ${k}`, counts, (steps[k] ?? 0) * 1e-9)) };
  },
};

export const edinburgh: Format = {
  name: 'Edinburgh decay',
  recognises: ({ head }) => /^Labels[\s,;]/im.test(head.slice(0, 1000)),
  read(source) {
    const field = (key: string): string[] =>
      (source.lines[findLine(source, new RegExp(`^${key}[\\s,;]`, 'i'))] ?? '')
        .trim()
        .slice(key.length + 1)
        .split(/[\t,;]/)
        .map((cell) => cell.trim());
    const [axis] = field('XAxis');
    if (axis && !/time/i.test(axis)) throw source.error(`Its x axis is ${quoted(axis)}, so it is no decay.`);
    const start = findLine(source, /^-?[\d.]+(e[-+]?\d+)?[\s,;]+-?[\d.]/i, findLine(source, /^Labels/i) + 1);
    if (start < 0) throw source.truncated('before its counts');
    const [times, ...curves] = readBlock(source, start, { separator: SEPARATOR }).columns;
    const unit = timeUnitOf(/[(/[]\s*([^\s)\]]+)/.exec(axis)?.[1] ?? 'ns') ?? 'ns';
    const names = field('Labels');
    return {
      curves: curves.map((counts, k) => timedDecay(source, names[k] || source.stem, times, counts, TIME_UNITS[unit])),
    };
  },
};

export const beckerHicklText: Format = {
  name: 'Becker & Hickl .asc',
  recognises: ({ head }) => /^\s*\*BLOCK \d/m.test(head),
  read(source) {
    const curves: Curve[] = [];
    for (let start = findLine(source, /^\*BLOCK/); start >= 0; start = findLine(source, /^\*BLOCK/, start + 1)) {
      const { columns, end } = readBlock(source, start + 1, { endsAt: /^\*/, fewestColumns: 1 });
      if (end === source.lines.length) source.warnTruncated('before *END');
      const name = `Block ${curves.length + 1}`;
      curves.push(
        columns.length > 1
          ? timedDecay(source, name, columns[0], columns[1], 1e-9)
          : decayCurve(source, name, columns[0], null),
      );
    }
    return { curves };
  },
};
