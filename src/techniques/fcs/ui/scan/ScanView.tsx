import { Text } from '@mantine/core';
import type { PlotSelectionEvent } from 'plotly.js';
import { useMemo } from 'react';
import type { Range } from '../../../../data/curve';
import type { RawTypes } from '../../../../document/session';
import { clamp, extent } from '../../../../numerics/summary';
import { Plot, useInk } from '../../../../ui/plot/Plot';
import type { RawViewProps } from '../../../../ui/technique-page';
import { brightnessFigure, carpetFigure, correlationCarpetFigure, intensityFigure } from './scan-figures';
import { ScanForm } from './ScanForm';

/** Null where the drag ran along the other axis alone. */
function cropOf(dragged: number[], size: number): Range | null {
  const [from, to] = extent(dragged).map((edge) => clamp(Math.round(edge - 0.5), 0, size));
  return from < to && to - from < size ? [from, to] : null;
}

export function ScanView({ settings, summary, entries, onChange }: RawViewProps<RawTypes['scan']>) {
  const curves = useMemo(() => entries.map(({ curve }) => curve), [entries]);
  const ink = useInk();
  const { dwellTime } = settings;
  const carpet = useMemo(() => carpetFigure(summary, settings, ink), [summary, settings, ink]);
  const intensity = useMemo(() => intensityFigure(summary, ink), [summary, ink]);
  const correlations = useMemo(() => correlationCarpetFigure(summary, curves, ink), [summary, curves, ink]);
  const brightness = useMemo(() => brightnessFigure(summary, dwellTime, ink), [summary, dwellTime, ink]);

  function crop({ range }: PlotSelectionEvent): void {
    if (!range) return;
    onChange({
      lines: cropOf(range.x, summary.lines) ?? settings.lines,
      columns: cropOf(range.y, summary.columns) ?? settings.columns,
    });
  }

  return (
    <div className="raw-view">
      <div className="raw-plots">
        <Plot label="Intensity carpet" figure={carpet} exportable={false} onSelect={crop} />
        <Plot label="Intensity trace" figure={intensity} />
        {curves.length > 0 ? (
          <>
            <Plot label="Correlation carpet" figure={correlations} exportable={false} />
            <Plot label="Brightness by column" figure={brightness} />
          </>
        ) : (
          <Text className="wide" p="xl" ta="center" role="status">
            {settings.lineTime === null
              ? 'Enter the line time: from the start of one line to the start of the next, fly-back included.'
              : 'These settings give no curves. Check the times, the crop and the dark count rate.'}
          </Text>
        )}
      </div>
      <ScanForm settings={settings} summary={summary} onChange={onChange} />
    </div>
  );
}
