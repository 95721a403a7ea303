import { offerOf, type TableLayout } from './layout';

const MOST_ROLES_SAID = 12;

/** What the table is read as, and why. */
export function describeClaim(layout: TableLayout): string {
  const reasons = new Intl.ListFormat('en-GB').format(layout.reasons);
  return `It is read as ${offerOf(layout, layout.choices.kind).label}${reasons && `, as ${reasons}`}.`;
}

export const describeRoles = ({ choices: { columns } }: TableLayout): string =>
  columns.slice(0, MOST_ROLES_SAID).join() + (columns.length > MOST_ROLES_SAID ? ',…' : '');

/** One sentence for each guess, with the option that settles it. */
export function describeGuesses(layout: TableLayout): string[] {
  const { choices, guessed, rival, offers } = layout;

  const doubt = rival
    ? `It may as well hold ${offerOf(layout, rival).label}. Settle it with --kind ${choices.kind} or --kind ${rival}.`
    : `That is a guess. Settle it with --kind, one of ${offers.map(({ kind }) => kind).join(', ')}.`;
  const sentences = {
    kind: `${describeClaim(layout)} ${doubt}`,
    xUnit: `No column title names the unit of the ${offerOf(layout, choices.kind).xNoun}; ${choices.xUnit} is a guess. Settle it with --x-unit.`,
    baseline: `That G decays to the baseline ${choices.baseline} is a guess. Settle it with --baseline.`,
    columns: `The roles of the columns are a guess: ${describeRoles(layout)}. Settle them with --columns.`,
  };
  return guessed.map((what) => sentences[what]);
}
