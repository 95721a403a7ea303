import { Button, Center, Group, Text } from '@mantine/core';
import type { PlotSelectionEvent } from 'plotly.js';
import { useMemo, useState } from 'react';
import type { Range } from '../../../data/curve';
import { counted } from '../../../data/errors';
import { fileStem } from '../../../data/file-name';
import { formatNumber, formatQuantity } from '../../../data/format-number';
import { addCurves } from '../../../document/curve-edits';
import { Pending } from '../../../ui/explore/Pending';
import { useAnswer } from '../../../ui/explore/use-answer';
import { Choice } from '../../../ui/fields/Choice';
import { downloadCsv } from '../../../ui/files/download';
import { fitEntries } from '../../../ui/fitting/fit-controller';
import { Plot, useInk } from '../../../ui/plot/Plot';
import { useSources } from '../../../ui/raw/sources';
import { edit, getSession, useSession } from '../../../ui/state/session-store';
import { selectOnly, useView } from '../../../ui/state/view-store';
import { burstTable, hasTwoLasers, rateBursts, usualBurstAnalysis } from '../bursts/burst-analysis';
import { efficiencyHistogram } from '../histogram';
import { mayHoldBursts, type BurstAnalysis } from '../stored';
import { burstFigure, selectedEfficiencies, selectionFigure } from './burst-figures';
import { BurstSettings } from './BurstSettings';

const ordered = ([a, b]: number[]): Range => [Math.min(a, b), Math.max(a, b)];

export function BurstView() {
  const recordings = useSession((session) => session.recordings).filter(mayHoldBursts);
  const [chosen, setChosen] = useState<number>();
  const {
    id,
    origin,
    raw,
    bursts: stored,
  } = recordings.find((one) => one.id === chosen) ?? recordings[recordings.length - 1];
  const files = useSources((sources) => sources.files.get(origin.checksum));
  const ink = useInk();
  const usual = useMemo(() => usualBurstAnalysis(raw.summary), [raw.summary]);
  const analysis = stored ?? usual;
  const { search, selection } = analysis;
  const { value, fault } = useAnswer(
    'Searching for bursts',
    files ? (tasks) => tasks.ask('bursts', { checksum: origin.checksum, files }, raw, search) : null,
    [files, raw, search],
    origin.checksum,
  );
  const bursts = useMemo(() => rateBursts(value?.bursts ?? [], analysis), [value, analysis]);
  const figures = useMemo(
    () => [burstFigure(bursts, analysis, ink), selectionFigure(bursts, ink)],
    [bursts, analysis, ink],
  );
  const efficiencies = selectedEfficiencies(bursts);

  function change(patch: Partial<BurstAnalysis>): void {
    const changed = { ...analysis, ...patch };
    edit((now) => ({
      ...now,
      recordings: now.recordings.map((one) => (one.id === id ? { ...one, bursts: changed } : one)),
    }));
  }

  function select({ range }: PlotSelectionEvent): void {
    if (!range) return;
    const stoichiometry = hasTwoLasers(search) ? ordered(range.y) : selection.stoichiometry;
    change({ selection: { efficiency: ordered(range.x), stoichiometry } });
  }

  function addHistogram(): void {
    const { nextId, templates } = getSession();
    const limits = hasTwoLasers(search)
      ? `, S ${selection.stoichiometry.map((s) => formatNumber(s, 2)).join(' to ')}`
      : '';
    const curve = efficiencyHistogram(`${counted(efficiencies.length, 'burst')}${limits}`, efficiencies);
    // Bins outside the selection are empty by choice, and must not be fitted.
    const setup = { ...templates.histogram, range: selection.efficiency };
    if (!edit((now) => addCurves(now, [{ curve, origin, setup }]))) return;
    selectOnly([nextId]);
    useView.setState({ view: 'Fit' });
    fitEntries([nextId]);
  }

  return (
    <div className="raw-frame">
      <Group className="raw-bar" gap="xs">
        <Choice
          aria-label="Photon file"
          maw={360}
          value={id}
          options={recordings.map((one) => [one.id, one.origin.file] as const)}
          onChange={setChosen}
        />
        <Button disabled={efficiencies.length === 0} onClick={addHistogram}>
          Fit the selection
        </Button>
        <Button
          variant="default"
          disabled={!value}
          onClick={() => downloadCsv(`${fileStem(origin.file)}-bursts.csv`, [burstTable(bursts)])}
        >
          Save the burst table
        </Button>
        {value && (
          <Text role="status">
            {efficiencies.length.toLocaleString('en')} of {counted(bursts.length, 'burst')} selected. Background:{' '}
            {['DD', 'DA', 'AA']
              .slice(0, hasTwoLasers(search) ? 3 : 2)
              .map((name, k) => `${name} ${formatQuantity(value.rates[k], 'Hz')}`)
              .join(', ')}
            .
          </Text>
        )}
      </Group>
      <div className="raw-view">
        {value ? (
          <div className="raw-plots">
            <Plot label="Bursts" figure={figures[0]} onSelect={select} />
            <Plot label="Selected bursts" figure={figures[1]} />
          </div>
        ) : (
          <Center>
            <Pending fault={files ? fault : `A session holds no photons. Drop ${origin.file} here again.`} />
          </Center>
        )}
        <div className="raw-settings">
          <BurstSettings analysis={analysis} summary={raw.summary} onChange={change} />
        </div>
      </div>
    </div>
  );
}
