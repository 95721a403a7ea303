import { useMemo } from 'react';
import { KINDS } from '../../data/kinds';
import { rangeOf } from '../../session/requests';
import { patchSetups } from '../../session/setup-edits';
import { settingsTarget, useListing } from '../state/listing';
import { edit, useSession } from '../state/session-store';
import { selectOnly, useView } from '../state/view-store';
import { curveFigure } from './curve-figure';
import { Plot, useInk } from './Plot';
import { previewFigure } from './preview-figure';
import { RangeHandles } from './RangeHandles';

export function CurvePlot() {
  const { listed, current, kind, setup } = useListing();
  const selected = useView((view) => view.selected);
  const ink = useInk();
  const normalisation = useSession((session) => session.normalisation);
  const figure = useMemo(
    () =>
      listed.length > 0
        ? curveFigure(
            listed.filter(({ visible }) => visible),
            selected,
            kind,
            ink,
            normalisation,
          )
        : previewFigure(setup, undefined, ink),
    [listed, selected, kind, ink, normalisation, setup],
  );
  return (
    <Plot
      key={`${kind} ${normalisation}`}
      label="Curves, fits and residuals"
      figure={figure}
      onPick={({ data }) => 'meta' in data && typeof data.meta === 'number' && selectOnly([data.meta])}
      overlay={(viewport) =>
        current && (
          <RangeHandles
            label="Fit range"
            range={rangeOf(current)}
            unit={KINDS[kind].xUnit}
            log={KINDS[kind].logX}
            viewport={viewport}
            onChange={(range) => edit((session) => patchSetups(session, settingsTarget(), { range }))}
          />
        )
      }
    />
  );
}
