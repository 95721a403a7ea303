import type { ComponentType, ReactNode } from 'react';
import { Group, Panel, Separator, type PanelProps } from 'react-resizable-panels';
import { BurstView } from '../../techniques/fret/ui/BurstView';
import { PhasorView } from '../../techniques/lifetime/ui/PhasorView';
import { CurveList } from '../curves/CurveList';
import { CompareView } from '../explore/CompareView';
import { ErrorsView } from '../explore/ErrorsView';
import { CurvePlot } from '../plot/CurvePlot';
import { TracePlot } from '../plot/TracePlot';
import { PopulationView } from '../population/PopulationView';
import { RawView } from '../raw/RawView';
import { SettingsPanel } from '../settings/SettingsPanel';
import { ParameterTable } from '../table/ParameterTable';
import { PanelBoundary } from './PanelBoundary';
import type { ViewName } from './views';
import { useViews } from './ViewTabs';

function Pane({ children, ...size }: { children: ReactNode } & Pick<PanelProps, 'defaultSize' | 'minSize'>) {
  return (
    <Panel minSize={120} {...size}>
      <PanelBoundary>{children}</PanelBoundary>
    </Panel>
  );
}

const Divider = () => <Separator className="divider" aria-label="Resize the panels" />;

const MAIN_VIEWS: Record<ViewName, ComponentType> = {
  Fit: CurvePlot,
  'Raw data': RawView,
  Bursts: BurstView,
  Phasor: PhasorView,
  Traces: TracePlot,
  Compare: CompareView,
  Errors: ErrorsView,
  Population: PopulationView,
};

export function Workbench() {
  const { views, shown } = useViews();
  const MainView = MAIN_VIEWS[shown];
  // Imported results alone have no curves to list or to fit, and raw data have settings of their own.
  if (!views.includes('Fit') || shown === 'Raw data' || shown === 'Bursts')
    return (
      <PanelBoundary>
        <MainView />
      </PanelBoundary>
    );
  return (
    <Group>
      <Panel minSize={400}>
        <Group orientation="vertical">
          <Panel minSize={200}>
            <Group>
              <Pane defaultSize={236}>
                <CurveList />
              </Pane>
              <Divider />
              <Pane>
                <MainView />
              </Pane>
            </Group>
          </Panel>
          <Divider />
          <Pane defaultSize="29%">
            <ParameterTable />
          </Pane>
        </Group>
      </Panel>
      <Divider />
      <Pane defaultSize={300} minSize={240}>
        <SettingsPanel />
      </Pane>
    </Group>
  );
}
