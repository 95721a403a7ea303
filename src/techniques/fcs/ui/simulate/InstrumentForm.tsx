import { Checkbox } from '@mantine/core';
import { Choice } from '../../../../ui/fields/Choice';
import { TextField } from '../../../../ui/fields/TextField';
import type { Scan } from '../../simulator/experiment';
import { scanSchema, type Simulation } from '../../simulator/simulation';
import { FieldRow } from './FieldRow';
import { NumberFields, type NumberField } from './NumberFields';

const MEASUREMENT: NumberField<Simulation>[] = [
  { key: 'duration', label: 'Duration', units: ['s', 's'] },
  { key: 'seed', label: 'Seed', whole: true },
  { key: 'waist', label: 'Waist (1/e² radius)', units: ['m', 'nm'] },
  { key: 'background', label: 'Background', units: ['Hz', 'kHz'] },
  { key: 'bleachingRate', label: 'Peak bleaching rate', units: ['Hz', 'Hz'] },
];

const AXIAL: NumberField<Simulation>[] = [{ key: 'kappa', label: 'Axial ratio, κ' }];

const PULSES: NumberField<Simulation>[] = [
  { key: 'laserPeriod', label: 'Laser period', units: ['s', 'ns'] },
  { key: 'responseWidth', label: 'Response (FWHM)', units: ['s', 'ps'] },
  { key: 'acceptorLifetime', label: 'Acceptor lifetime', units: ['s', 'ns'] },
];

const SCAN: NumberField<Scan>[] = [
  { key: 'pixels', label: 'Pixels', whole: true },
  { key: 'pixelSize', label: 'Pixel size', units: ['m', 'nm'] },
  { key: 'dwellTime', label: 'Dwell time', units: ['s', 'µs'] },
  { key: 'lineTime', label: 'Line time', units: ['s', 'ms'] },
];

const BEAMS = [
  [false, 'Point'],
  [true, 'Line scan'],
] as const;

const SPACES = [
  [3, '3D, solution'],
  [2, '2D, membrane'],
] as const;

export function InstrumentForm({ draft, change }: { draft: Simulation; change(part: Partial<Simulation>): void }) {
  const { scan, dimensions, name } = draft;
  const tick = (key: 'pie' | 'split', label: string) => (
    <Checkbox
      key={key}
      label={label}
      checked={draft[key]}
      onChange={({ target }) => change({ [key]: target.checked })}
    />
  );
  return (
    <>
      <FieldRow title="Measurement">
        <TextField label="Name" placeholder="optional" text={name} onCommit={(text) => change({ name: text })} />
        <Choice
          label="Beam"
          value={scan !== null}
          options={BEAMS}
          onChange={(scans) => change({ scan: scans ? scanSchema.parse({}) : null })}
        />
        <Choice label="Motion" value={dimensions} options={SPACES} onChange={(to) => change({ dimensions: to })} />
        <NumberFields fields={[...MEASUREMENT, ...(dimensions === 3 ? AXIAL : [])]} values={draft} onChange={change} />
      </FieldRow>
      {scan ? (
        <FieldRow title="Line scan">
          <NumberFields fields={SCAN} values={scan} onChange={(changed) => change({ scan: changed })} />
        </FieldRow>
      ) : (
        <FieldRow
          title="Arrival times"
          controls={[
            tick('pie', 'A second pulse excites the acceptor (PIE)'),
            tick('split', 'Split each colour onto two detectors'),
          ]}
        >
          <NumberFields fields={PULSES} values={draft} onChange={change} />
        </FieldRow>
      )}
    </>
  );
}
