import type { Panels } from '../../../ui/technique-page';
import { mayHoldBursts } from '../stored';
import { BurstView } from './BurstView';
import { HistogramSection } from './HistogramSection';

export const panels: Panels = {
  sections: { histogram: { afterResult: [HistogramSection] } },
  views: [
    {
      name: 'Bursts',
      isOffered: ({ recordings }) => recordings.some(mayHoldBursts),
      Component: BurstView,
      fillsWindow: true,
    },
  ],
};
