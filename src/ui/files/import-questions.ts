import { create } from 'zustand';
import type { Curve } from '../../data/curve';
import type { TableChoices, TableLayout } from '../../formats/table/layout';
import type { NamedBlob } from '../../workflow/open/blob-access';
import type { OpenedFile } from '../../workflow/open/opened-file';

/** Tables that look alike and got the same guesses, so that one answer serves them all. */
export interface TableBatch {
  layout: TableLayout;
  files: (NamedBlob & { position: number })[];
  curves: Curve[];
}

/** For each batch, the choices to read it with, or null to leave it out. */
export type Answers = (TableChoices | null)[];

export const useImportQuestions = create<{
  waiting: { id: number; batches: TableBatch[]; answer(answers: Answers): void }[];
}>(() => ({ waiting: [] }));

export function batchesToSettle(opened: OpenedFile[]): TableBatch[] {
  const batches = new Map<string, TableBatch>();
  opened.forEach((one, position) => {
    if (one.type !== 'curves' || !one.bytes || !one.reading.table) return;
    const { table: layout, curves, file: name } = one.reading;
    const key = JSON.stringify(layout.choices);
    const batch = batches.get(key) ?? { layout, files: [], curves };
    batch.files.push({ name, position, content: new Blob([one.bytes.slice()]) });
    batch.layout = { ...batch.layout, guessed: [...new Set([...batch.layout.guessed, ...layout.guessed])] };
    batches.set(key, batch);
  });
  return [...batches.values()];
}

let nextId = 1;

/** Shows the import preview, and waits for the user. */
export function askAbout(batches: TableBatch[]): Promise<Answers> {
  return new Promise((resolve) => {
    const answer = (answers: Answers): void => {
      useImportQuestions.setState(({ waiting }) => ({ waiting: waiting.slice(1) }));
      resolve(answers);
    };
    useImportQuestions.setState(({ waiting }) => ({ waiting: [...waiting, { id: nextId++, batches, answer }] }));
  });
}
