import type { Curve } from '../../data/curve';
import type { Entry, Session, Setup } from '../../session/session';
import type { Target } from '../../session/setup-edits';
import { getSession, useSession } from './session-store';
import { useView } from './view-store';

/** The curves on screen. The plot and the table hold one kind at a time: that of the current curve. */
export interface Listing {
  /** Those that match the search, of every kind. */
  matching: Entry[];
  /** Those of them that are of the kind on show. */
  listed: Entry[];
  current: Entry | undefined;
  kind: Curve['kind'];
  /** The settings on show: the current curve's, or those that the first curve will get. */
  setup: Setup;
  /** Every listed curve. */
  all: Target;
}

type ViewState = ReturnType<typeof useView.getState>;

function matches({ name, origin }: Entry, words: string[]): boolean {
  const text = `${origin.file} ${name}`.toLowerCase();
  return words.every((word) => text.includes(word));
}

function computeListing({ entries, templates }: Session, { search, currentId }: ViewState): Listing {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const matching = words.length > 0 ? entries.filter((entry) => matches(entry, words)) : entries;
  const current =
    matching.find(({ id }) => id === currentId) ?? matching.find(({ included }) => included) ?? matching.at(0);
  const kind = current?.curve.kind ?? 'correlation';
  const listed = matching.filter(({ curve }) => curve.kind === kind);
  const all = { ids: listed.map(({ id }) => id), template: matching.length === entries.length ? kind : undefined };
  return { matching, listed, current, kind, setup: current?.setup ?? templates[kind], all };
}

let last: { session: Session; view: ViewState; listing: Listing } | undefined;

/** Computed once for each state, however many components ask. */
function listingOf(session: Session, view: ViewState): Listing {
  if (last?.session !== session || last.view !== view) last = { session, view, listing: computeListing(session, view) };
  return last.listing;
}

export const getListing = (): Listing => listingOf(getSession(), useView.getState());

export function useListing(): Listing {
  return listingOf(
    useSession((session) => session),
    useView(),
  );
}

/** The curves that the settings panel edits. */
export function settingsTarget(): Target {
  const { scope, selected } = useView.getState();
  const { all, current } = getListing();
  if (scope === 'all' || !current) return all;
  const ids = all.ids.filter((id) => selected.has(id));
  return { ids: ids.length > 0 ? ids : [current.id] };
}
