import type { Curve, CurveKind, Range } from './curve';
import { InputError, quoted } from './errors';
import { supplied } from './supplied';
import type { DisplayUnit } from './units';

/** How a kind of curve is named and drawn. */
export interface KindFacts {
  /** The abscissa in a typeset formula. */
  xName: string;
  xTitle: string;
  xUnit: string;
  logX: boolean;
  yTitle: string;
  logY?: boolean;
  /** The unit that a plot shows x in, where that is not `xUnit`. Such a plot keeps close to the fit range. */
  shownX?: DisplayUnit;
  /** What x = 0 is on the axis of the curve's file. The page shows that axis; ranges are stored without it. */
  startOf?(curve: Curve): number;
  /** Where a model is drawn when there is no curve. */
  previewRange: Range;
  /** What x counts where the file gives no time, and the unit in which the length of one is typed. */
  tally?: { noun: string; typedIn: string };
  /** For data that are too dense for markers, or are bins. */
  drawnAs?: 'line' | 'stairs';
  /** What lies outside the fit range shows the instrument, and is left out of a crowded plot. */
  hidesUnfitted?: boolean;
  /** The table lists parameters of like role side by side, in place of the model's order. */
  sortsByRole?: boolean;
  /** The curves of one file may be runs of one measurement, rather than different things. */
  comesInRuns?: boolean;
}

interface KindSupply {
  kinds: Partial<Record<CurveKind, unknown>>;
}

const suppliedKinds = supplied(
  (parts: KindSupply[]) => new Map(parts.flatMap(({ kinds }) => Object.entries(kinds) as [CurveKind, unknown][])),
);

/** Every kind. Plain x and y, which belongs to no technique, comes last. */
export const curveKinds = (): CurveKind[] => [...suppliedKinds().keys(), 'xy'];

/** The first technique's first kind: what the empty page shows, and what a typed formula is most likely for. */
export const usualKind = (): CurveKind => curveKinds()[0];

/** Looks up the `Rules` that a layer needs of a kind, among all that its technique says of it. */
export function byKind<Rules>(forPlainXy: Rules): (kind: CurveKind) => Rules {
  return (kind) => {
    const rules = kind === 'xy' ? forPlainXy : suppliedKinds().get(kind);
    if (!rules) throw new InputError(`There is no kind of curve called ${quoted(String(kind))}.`);
    return rules as Rules;
  };
}

export const factsOf = byKind<KindFacts>({
  xName: 'x',
  xTitle: 'x',
  xUnit: '',
  logX: false,
  yTitle: 'y',
  previewRange: [0, 10],
  comesInRuns: true,
});

export const startOf = (curve: Curve): number => factsOf(curve.kind).startOf?.(curve) ?? 0;

export const tallyOf = (kind: CurveKind): NonNullable<KindFacts['tally']> =>
  factsOf(kind).tally ?? { noun: 'frame', typedIn: 's' };
