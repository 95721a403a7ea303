import { SegmentedControl } from '@mantine/core';
import { memo, useDeferredValue } from 'react';
import { curveOf } from '../../document/requests';
import type { Session } from '../../document/session';
import { BackgroundSection } from '../../techniques/fcs/ui/BackgroundSection';
import { CalibrationSection } from '../../techniques/fcs/ui/CalibrationSection';
import { DisplaySection } from '../../techniques/fcs/ui/DisplaySection';
import { TwoColourSection } from '../../techniques/fcs/ui/TwoColourSection';
import { FrapSection } from '../../techniques/frap/ui/FrapSection';
import { HistogramSection } from '../../techniques/fret/ui/HistogramSection';
import { AnisotropySection } from '../../techniques/lifetime/ui/AnisotropySection';
import { ResponseSection } from '../../techniques/lifetime/ui/ResponseSection';
import { ModelSection } from '../model/ModelSection';
import { ResultSection } from '../result/ResultSection';
import { useListing, type Listing } from '../state/listing';
import { useSession } from '../state/session-store';
import { useView } from '../state/view-store';
import { ConditionSection } from './ConditionSection';
import { FittingSection } from './FittingSection';
import { NotesSection } from './NotesSection';
import { RangeAndWeights } from './RangeAndWeights';
import { RunsSection } from './RunsSection';
import { StepSection } from './StepSection';

const Sections = memo(function Sections({ listing, session }: { listing: Listing; session: Session }) {
  const { current, listed, setup, kind } = listing;
  const { scope, selected } = useView();
  const selectedCount = listed.filter(({ id }) => selected.has(id)).length;
  return (
    <div className="side-panel">
      {listed.length > 1 && (
        <SegmentedControl
          m={6}
          mb={0}
          flex="none"
          aria-label="Settings apply to"
          value={scope}
          onChange={(value) => useView.setState({ scope: value === 'all' ? 'all' : 'selected' })}
          data={[
            { value: 'all', label: `Edit all ${listed.length.toLocaleString('en')}` },
            { value: 'selected', label: selectedCount > 1 ? `Edit ${selectedCount} selected` : 'Edit this curve' },
          ]}
        />
      )}
      <ModelSection setup={setup} kind={kind} />
      {current?.curve.untimed && <StepSection entry={current} />}
      {current?.curve.kind === 'decay' && <ResponseSection entry={current} session={session} />}
      {current && !curveOf(current).untimed && <RangeAndWeights entry={current} />}
      {current && <ResultSection entry={current} session={session} />}
      {current?.curve.frap && <FrapSection entry={current} data={current.curve.frap} />}
      {current?.curve.kind === 'histogram' && <HistogramSection entry={current} />}
      {current?.curve.kind === 'decay' && <AnisotropySection session={session} />}
      {current && <RunsSection entry={current} session={session} />}
      {current?.curve.kind === 'correlation' && (
        <>
          <BackgroundSection entry={current} />
          <CalibrationSection entry={current} />
          <TwoColourSection entry={current} session={session} />
          <DisplaySection />
        </>
      )}
      {listed.length > 1 && current && <ConditionSection entry={current} />}
      {current && <NotesSection entry={current} session={session} />}
      {current && <FittingSection entry={current} />}
    </div>
  );
});

/** Drawn after the plot and the table, which are what the user is looking at after an edit. */
export function SettingsPanel() {
  return <Sections listing={useDeferredValue(useListing())} session={useDeferredValue(useSession((whole) => whole))} />;
}
