import { InputError } from '../../data/errors';
import { formatEstimate, formatNumber } from '../../data/format-number';
import { parseQuantity } from '../../data/units';
import type { FullSetting } from '../../fit/parameters';
import { symbolText } from '../../formula/symbol';
import { resolveModel } from '../../models/model-spec';
import { patchEntries } from '../../session/curve-edits';
import { currentResult, type Entry, type Session, type Setup } from '../../session/session';
import { setParameter, settingOf, type Target } from '../../session/setup-edits';
import { tickOf } from '../fields/Tick';
import type { Listing } from '../state/listing';
import type { Column, ParameterColumn } from './columns';

export const FOOTER_ROWS = ['All', 'Lower', 'Upper'] as const;

export type Row = Entry | (typeof FOOTER_ROWS)[number];

/** What a cell shows and what can be done to it. `ids` are the curves of its row, or of the selection it is in. */
export interface Cell {
  label: string;
  text: string;
  stale?: boolean;
  /** The text with every digit that matters, for editing and copying. */
  exact?: string;
  checked?: boolean | 'mixed';
  write?(session: Session, text: string, ids: number[]): Session;
}

function settingIn(setup: Setup, { parameter }: ParameterColumn): FullSetting | undefined {
  const applies = resolveModel(setup.model).parameters.some(
    ({ name, unit }) => name === parameter.name && unit === parameter.unit,
  );
  return applies ? settingOf(setup, parameter.name) : undefined;
}

function parameterCell(row: Row, column: ParameterColumn, { listed, setup, all }: Listing): Cell {
  const { type, parameter, unit } = column;
  const isFooter = typeof row === 'string';
  const rowName = isFooter ? row : row.name;
  const setups = isFooter
    ? listed.length > 0
      ? (listed.some(({ locked }) => !locked) ? listed.filter(({ locked }) => !locked) : listed).map(
          (entry) => entry.setup,
        )
      : [setup]
    : [row.setup];
  const label = `${{ value: '', fixed: 'Fix ', global: 'Global ' }[type]}${symbolText(parameter.name)}, ${rowName}`;
  const field = row === 'Lower' ? 'min' : row === 'Upper' ? 'max' : 'value';
  const settings = type !== 'value' && field !== 'value' ? [] : setups.flatMap((one) => settingIn(one, column) ?? []);
  if (settings.length === 0) return { label, text: '' };
  const targetOf = (ids: number[]): Target => (isFooter ? all : { ids });

  if (type !== 'value') {
    const checked = tickOf(settings.map((setting) => setting[type]));
    return {
      label,
      text: '',
      checked,
      exact: String(checked === true),
      write: (session, text, ids) =>
        setParameter(session, targetOf(ids), parameter.name, { [type]: /^(true|1|x|yes)$/i.test(text) }),
    };
  }

  const value = settings[0][field];
  const common =
    listed.length === 0
      ? (value ?? parameter.value)
      : settings.every((setting) => setting[field] === value)
        ? value
        : null;
  const estimate = isFooter ? undefined : currentResult(row)?.parameters[parameter.name];
  const plain =
    common === null ? (field !== 'value' ? 'mixed' : isFooter ? '' : 'auto') : formatNumber(common / unit.factor, 4);
  return {
    label,
    text: estimate ? formatEstimate(estimate.value, estimate.interval, unit) : plain,
    stale: !isFooter && !estimate && !settings[0].fixed,
    exact:
      common === null
        ? ''
        : `${formatNumber(common / unit.factor, 7).replace('−', '-')}${unit.factor === 1 ? '' : ` ${unit.symbol}`}`,
    write(session, text, ids) {
      const typed = text.trim() === '' ? undefined : parseQuantity(text.replace(/\s*±.*/, ''), parameter.unit, unit);
      if (field === 'value' && Math.abs(typed ?? 0) === Infinity) throw new InputError('Only a bound can be infinite.');
      return setParameter(session, targetOf(ids), parameter.name, { [field]: typed });
    },
  };
}

export function cellAt(row: Row, column: Column, listing: Listing): Cell {
  if (column.type !== 'name' && column.type !== 'figure') return parameterCell(row, column, listing);
  if (typeof row === 'string') return { label: `${column.title}, ${row}`, text: column.type === 'name' ? row : '' };
  const label = `${column.title}, ${row.name}`;
  if (column.type === 'name') {
    const write: Cell['write'] = (session, text) =>
      text.trim() ? patchEntries(session, [row.id], { name: text.trim() }) : session;
    return { label, text: row.name, exact: row.name, write };
  }
  const value = column.valueOf(row);
  if (value === undefined) return { label, text: '' };
  return { label, text: formatNumber(value), exact: String(value), stale: column.fitted && row.stale };
}
