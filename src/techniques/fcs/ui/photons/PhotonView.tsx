import { Button, Checkbox, Group, Text } from '@mantine/core';
import type { PlotSelectionEvent } from 'plotly.js';
import { useMemo, useState } from 'react';
import type { Range } from '../../../../data/curve';
import { formatQuantity } from '../../../../data/format-number';
import { startTime } from '../../../../document/photon-summary';
import type { RawTypes } from '../../../../document/session';
import { tidyCuts } from '../../../../formats/photons/cuts';
import { SPC_LAYOUTS } from '../../../../formats/photons/spc-layouts';
import { Choice, optionsOf } from '../../../../ui/fields/Choice';
import { POSITIVE, QuantityField } from '../../../../ui/fields/QuantityField';
import { Section } from '../../../../ui/fields/Section';
import { Plot, useInk } from '../../../../ui/plot/Plot';
import { arrivalScale } from '../../../../ui/raw/arrival-scale';
import { RunsSection } from '../../../../ui/settings/RunsSection';
import { useSession } from '../../../../ui/state/session-store';
import type { RawViewProps } from '../../../../ui/technique-page';
import { ChannelsSection } from './ChannelsSection';
import { FiltersSection } from './FiltersSection';
import { arrivalFigure, correlationFigure, traceFigure } from './photon-figures';
import type { PhotonProps } from './photon-props';

const counts = (values: number[]) => values.map((value) => [value, `${value}`] as const);

function whenDragged(act: (range: Range) => void): (selection: PlotSelectionEvent) => void {
  return ({ range }) => range && range.x[0] !== range.x[1] && act([Math.min(...range.x), Math.max(...range.x)]);
}

function CorrelatorSection({ settings, summary, onChange }: PhotonProps) {
  const { cuts, segments } = settings;
  return (
    <Section title="Correlator" startsOpen>
      <Group grow gap="xs">
        <Choice
          label="Segments"
          value={segments}
          options={counts([...new Set([1, 5, 10, 20, 50, 100, segments])])}
          onChange={(value) => onChange({ segments: value })}
        />
        <Choice
          label="Lags an octave"
          value={settings.lagsPerOctave}
          options={
            [
              [8, '8'],
              [16, '16'],
            ] as const
          }
          onChange={(lagsPerOctave) => onChange({ lagsPerOctave })}
        />
      </Group>
      <Checkbox
        label="Correct for bleaching"
        checked={settings.correctsBleaching}
        onChange={({ target }) => onChange({ correctsBleaching: target.checked })}
      />
      <Checkbox
        label={summary.hasMicroTimes ? 'Lags below one laser period' : 'The shortest lags'}
        checked={settings.fineLags}
        onChange={({ target }) => onChange({ fineLags: target.checked })}
      />
      {summary.hasMicroTimes && (
        <Checkbox
          label="Add each detector’s decay to the curves"
          checked={settings.decays}
          onChange={({ target }) => onChange({ decays: target.checked })}
        />
      )}
      {cuts.map((cut) => (
        <Group key={cut[0]} justify="space-between">
          <Text>Cut out: {cut.map((time) => formatQuantity(time, 's')).join(' to ')}</Text>
          <Button
            variant="subtle"
            size="compact-xs"
            onClick={() => onChange({ cuts: cuts.filter((one) => one !== cut) })}
          >
            Put back
          </Button>
        </Group>
      ))}
    </Section>
  );
}

function TickField({ summary, onChange }: Pick<PhotonProps, 'summary' | 'onChange'>) {
  return (
    <QuantityField
      label="Clock tick"
      unit="s"
      bare="ns"
      within={POSITIVE}
      value={summary.tick}
      onCommit={(tick) => onChange({ tick: tick ?? undefined })}
    />
  );
}

/** What a Becker & Hickl file leaves open, or may state wrongly. */
function ClockSection({ settings, summary, onChange }: PhotonProps) {
  return (
    <Section title="Clock" alert={!summary.microBin && 'the micro-time bin is unknown'}>
      <QuantityField
        label="Micro-time bin"
        unit="s"
        bare="ps"
        within={POSITIVE}
        value={summary.microBin}
        onCommit={(microBin) => onChange({ microBin: microBin ?? undefined })}
      />
      <TickField summary={summary} onChange={onChange} />
      <Choice
        label="Record layout"
        value={settings.layout}
        options={[[undefined, 'As detected'], ...optionsOf(SPC_LAYOUTS)]}
        onChange={(layout) => onChange({ layout })}
      />
    </Section>
  );
}

export function PhotonView({ entries, ...props }: RawViewProps<RawTypes['photons']>) {
  const { settings, summary, recording, onChange } = props;
  const { channels, cuts, fineLags } = settings;
  const session = useSession((whole) => whole);
  const ink = useInk();
  const [active, setActive] = useState(0);
  const [segmentsOf, setSegmentsOf] = useState(0);
  const correlations = useMemo(() => entries.filter(({ curve }) => curve.kind === 'correlation'), [entries]);
  const segmented = correlations.at(segmentsOf) ?? correlations.at(0);
  const hasArrivals = summary.detectors[0].arrivals.length > 0;
  const trace = useMemo(() => traceFigure(summary, cuts, ink), [summary, cuts, ink]);
  const arrivals = useMemo(() => arrivalFigure(summary, channels.at(active), ink), [summary, channels, active, ink]);
  const curves = useMemo(() => correlationFigure(correlations, fineLags, ink), [correlations, fineLags, ink]);

  function setGate(range: Range): void {
    const [start, stop] = range.map((time) => Math.max(0, Math.round(time / arrivalScale(summary).step)));
    onChange({ channels: channels.map((one, k) => (k === active ? { ...one, gate: [start, stop] } : one)) });
  }

  return (
    <div className="raw-view">
      <div className="raw-plots">
        <div className="wide">
          <Plot
            label="Intensity trace"
            figure={trace}
            onSelect={whenDragged((cut) =>
              onChange({ cuts: tidyCuts([...cuts, cut], startTime(summary) + summary.duration) }),
            )}
          />
        </div>
        {hasArrivals && <Plot label="Arrival times" figure={arrivals} onSelect={whenDragged(setGate)} />}
        <div className={hasArrivals ? undefined : 'wide'}>
          <Plot label="Correlations" figure={curves} />
        </div>
      </div>
      <div className="raw-settings">
        <ChannelsSection {...props} active={active} onActivate={setActive} />
        <CorrelatorSection {...props} />
        {segmented && segmented.curve.repeats.length > 0 && (
          <RunsSection entry={segmented} session={session} title="Segments">
            <Choice
              aria-label="Curve whose segments are shown"
              value={segmentsOf}
              options={correlations.map(({ name }, k) => [k, name] as const)}
              onChange={setSegmentsOf}
            />
          </RunsSection>
        )}
        {summary.hasMicroTimes && <FiltersSection {...props} />}
        {/\.spc$/i.test(recording.origin.file) && <ClockSection {...props} />}
        {'table' in settings && (
          <Section title="Clock">
            <TickField {...props} />
          </Section>
        )}
      </div>
    </div>
  );
}
