import { InputError } from '../../data/errors';
import { formatEstimate, formatNumber } from '../../data/format-number';
import { parseQuantity } from '../../data/units';
import { fullSetting, type FullSetting } from '../../fit/parameters';
import { symbolText } from '../../formula/symbol';
import { resolveModel } from '../../models/model-spec';
import { patchEntries } from '../../session/curve-edits';
import { currentResult, type Entry, type Session, type Setup } from '../../session/session';
import { setParameter, type Target } from '../../session/setup-edits';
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

type Field = keyof FullSetting;

function fieldIn(setup: Setup, { parameter }: ParameterColumn, field: Field): FullSetting[Field] | undefined {
  const definitions = resolveModel(setup.model).parameters;
  const definition = definitions.includes(parameter)
    ? parameter
    : definitions.find(({ name, unit }) => name === parameter.name && unit === parameter.unit);
  return (
    definition &&
    (setup.parameters[parameter.name]?.[field] ?? fullSetting(definition, setup.parameters[parameter.name])[field])
  );
}

/** The distinct values of one field among the row's curves; two are enough to know that they differ. */
function distinctValues(
  row: Row,
  column: ParameterColumn,
  field: Field,
  { listed, setup }: Listing,
): FullSetting[Field][] {
  const entries = typeof row !== 'string' ? [row] : listed.length > 0 ? listed : [{ setup, locked: false }];
  const skipsLocked = entries.some(({ locked }) => !locked);
  const values: FullSetting[Field][] = [];
  for (let i = 0; i < entries.length && values.length < 2; i++) {
    const value = skipsLocked && entries[i].locked ? undefined : fieldIn(entries[i].setup, column, field);
    if (value !== undefined && !values.includes(value)) values.push(value);
  }
  return values;
}

function parameterCell(row: Row, column: ParameterColumn, listing: Listing): Cell {
  const { type, parameter, unit } = column;
  const isFooter = typeof row === 'string';
  const label = `${{ value: '', fixed: 'Fix ', global: 'Global ' }[type]}${symbolText(parameter.name)}, ${isFooter ? row : row.name}`;
  const field = row === 'Lower' ? 'min' : row === 'Upper' ? 'max' : 'value';
  const values =
    type !== 'value' && field !== 'value' ? [] : distinctValues(row, column, type === 'value' ? field : type, listing);
  if (values.length === 0) return { label, text: '' };
  const targetOf = (ids: number[]): Target => (isFooter ? listing.all : { ids });

  if (type !== 'value') {
    const checked = tickOf(values.map(Boolean));
    return {
      label,
      text: '',
      checked,
      exact: String(checked === true),
      write: (session, text, ids) =>
        setParameter(session, targetOf(ids), parameter.name, { [type]: /^(true|1|x|yes)$/i.test(text) }),
    };
  }

  const only = values.length === 1 && typeof values[0] === 'number' ? values[0] : null;
  const common = only ?? (listing.listed.length === 0 ? parameter.value : null);
  const estimate = isFooter ? undefined : currentResult(row)?.parameters[parameter.name];
  const plain =
    common === null ? (field !== 'value' ? 'mixed' : isFooter ? '' : 'auto') : formatNumber(common / unit.factor, 4);
  return {
    label,
    text: estimate ? formatEstimate(estimate.value, estimate.interval, unit) : plain,
    stale: !isFooter && !estimate && !fieldIn(row.setup, column, 'fixed'),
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

export function cellAt(row: Row, column: Column, listing: Listing, session: Session): Cell {
  if ('parameter' in column) return parameterCell(row, column, listing);
  if (typeof row === 'string') return { label: `${column.title}, ${row}`, text: column.type === 'name' ? row : '' };
  const label = `${column.title}, ${row.name}`;
  switch (column.type) {
    case 'name':
      return {
        label,
        text: row.name,
        exact: row.name,
        write: (now, text) => (text.trim() ? patchEntries(now, [row.id], { name: text.trim() }) : now),
      };
    case 'condition':
      return {
        label,
        text: row.condition,
        exact: row.condition,
        write: (now, text, ids) => patchEntries(now, ids, { condition: text.trim() }),
      };
    case 'verdict':
      return { label, text: '', exact: row.result?.notes.join(' ') };
    case 'figure': {
      const value = column.measure.valueOf(row, session) / column.factor;
      return Number.isNaN(value) ? { label, text: '' } : { label, text: formatNumber(value), exact: String(value) };
    }
  }
}
