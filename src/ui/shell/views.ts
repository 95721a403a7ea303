import type { Session } from '../../document/session';
import { mayHoldBursts } from '../../techniques/fret/stored';

/** What can take the place of the main plot, and when there is anything to see in it. */
export const VIEWS = {
  Fit: () => true,
  'Raw data': ({ recordings }: Session) => recordings.length > 0,
  Bursts: ({ recordings }: Session) => recordings.some(mayHoldBursts),
  Phasor: ({ entries }: Session) => entries.some(({ curve }) => curve.kind === 'decay'),
  Traces: ({ entries }: Session) =>
    entries.some(({ curve }) => curve.traces.length > 0 || curve.repeats[0]?.traces.length > 0),
  Compare: ({ entries }: Session) => entries.length > 0,
  Errors: ({ entries }: Session) => entries.length > 0,
  Population: ({ entries, tables }: Session) => entries.length > 1 || tables.length > 0,
} satisfies Record<string, (session: Session) => boolean>;

export type ViewName = keyof typeof VIEWS;

export function availableViews(session: Session): ViewName[] {
  return (Object.keys(VIEWS) as ViewName[]).filter((name) => VIEWS[name](session));
}
