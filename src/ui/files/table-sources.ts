import type { Origin } from '../../document/session';
import type { NamedBlob } from '../../workflow/open/blob-access';
import { tableIn, type OpenedFile } from '../../workflow/open/opened-file';
import type { TableSource } from './import-questions';

/** Each reading has an origin of its own, so after an undo the earlier reading is found again. They last as long as the page. */
const sources = new WeakMap<Origin | OpenedFile, TableSource>();

const keyOf = (opened: OpenedFile): Origin | OpenedFile => ('origin' in opened ? opened.origin : opened);

export function keepTable(opened: OpenedFile, dropped: NamedBlob): void {
  const table = tableIn(opened);
  if (!table) return;
  const file = table.bytes ? { name: table.file, content: new Blob([table.bytes.slice()]) } : dropped;
  sources.set(keyOf(opened), { file, layout: table.layout });
}

export const tableBehind = (origin: Origin): TableSource | undefined => sources.get(origin);

export const tableOf = (opened: OpenedFile): TableSource | undefined => sources.get(keyOf(opened));
