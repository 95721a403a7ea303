import { SegmentedControl } from '@mantine/core';
import { ModelSection } from '../model/ModelSection';
import { ResultSection } from '../result/ResultSection';
import { useListing } from '../state/listing';
import { useView } from '../state/view-store';
import { BackgroundSection } from './BackgroundSection';
import { CalibrationSection } from './CalibrationSection';
import { ConditionSection } from './ConditionSection';
import { DisplaySection } from './DisplaySection';
import { FittingSection } from './FittingSection';
import { RangeAndWeights } from './RangeAndWeights';
import { RunsSection } from './RunsSection';
import { TwoColourSection } from './TwoColourSection';

export function SettingsPanel() {
  const { current, listed } = useListing();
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
      <ModelSection />
      {current && <RangeAndWeights entry={current} />}
      {current && <ResultSection entry={current} />}
      {current && <RunsSection entry={current} />}
      {current?.curve.kind === 'correlation' && (
        <>
          <BackgroundSection entry={current} />
          <CalibrationSection entry={current} />
          <TwoColourSection entry={current} />
          <DisplaySection />
        </>
      )}
      {listed.length > 1 && current && <ConditionSection entry={current} />}
      {current && <FittingSection entry={current} />}
    </div>
  );
}
