import type { Range } from '../../data/curve';
import { InputError } from '../../data/errors';
import { formatNumber } from '../../data/format-number';
import type { PhotonSummary } from '../../document/photon-summary';
import { TextField } from '../fields/TextField';
import { arrivalScale } from './arrival-scale';

interface Props {
  label: string;
  summary: PhotonSummary;
  gate: Range | null;
  onCommit(gate: Range | null): void;
}

/** A window of arrival times, typed as "2 to 12". */
export function GateField({ label, summary, gate, onCommit }: Props) {
  const { unit, step } = arrivalScale(summary);
  function commit(text: string): void {
    const ends = text.split(/\s*(?:to|–|-|;)\s*/).map((part) => Math.round(parseFloat(part.replace(',', '.')) / step));
    if (text !== '' && (ends.length !== 2 || ends.some(Number.isNaN) || ends[0] === ends[1]))
      throw new InputError('Give a start and an end, such as 2 to 12.');
    onCommit(text === '' ? null : [ends[0], ends[1]]);
  }
  const text = gate?.map((bin) => formatNumber(bin * step, 4)).join(' to ') ?? '';
  return <TextField label={`${label} (${unit})`} placeholder="from … to …" text={text} onCommit={commit} />;
}
