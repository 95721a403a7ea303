import { inMemory } from '../data/photons';
import { text } from '../formats/bytes.fixtures';
import { fitSession } from '../workflow/analyse/fit-session';
import { sessionFromFiles } from '../workflow/analyse/from-files';
import { openFile } from '../workflow/open/open-file';
import { curvesIn, tableIn } from '../workflow/open/opened-file';
import { warningsOf } from '../workflow/open/warnings';

const openOne = (content, options) =>
  openFile([inMemory('a.csv', typeof content === 'string' ? text(content) : content)], options);

/** What a drop on the page, or `read`, makes of it. */
export async function opened(content, options = {}) {
  const [file] = await openOne(content, options);
  if (file.type === 'error') throw new Error(file.message);
  const curves = curvesIn(file).map(({ curve }) => curve);
  return { file, curves, layout: tableIn(file)?.layout, warnings: warningsOf([file]) };
}

/** The values that `fit` prints for its first curve. */
export async function fitted(content, { model, ...flags } = {}) {
  const open = (_, options) => openOne(content, options);
  const { session } = await sessionFromFiles(['a.csv'], { model, options: {}, flags }, open);
  const [{ parameters, derived }] = fitSession(session).result.curves;
  return Object.fromEntries(Object.entries({ ...derived, ...parameters }).map(([name, { value }]) => [name, value]));
}

/** Columns by their titles, as text. */
export function tableOf(columns, { separator = ',', titles = true } = {}) {
  const entries = Array.isArray(columns) ? columns : Object.entries(columns);
  const rows = Array.from(entries[0][1], (_, i) => entries.map(([, values]) => values[i] ?? ''));
  return `${[...(titles ? [entries.map(([title]) => title)] : []), ...rows].map((row) => row.join(separator)).join('\n')}\n`;
}
