import { create } from 'zustand';
import { groupBy } from '../../data/group-by';
import type { ReadOptions } from '../../formats/format';
import type { TableLayout } from '../../formats/table/layout';
import type { NamedBlob } from '../../workflow/open/blob-access';

/** A bare table, and how it has been read. */
export interface TableSource {
  file: NamedBlob;
  layout: TableLayout;
}

/** For each batch: what the user has changed, which may be nothing, or null to leave it out. */
export type Answers = (ReadOptions | null)[];

export interface Question {
  /** Tables that were read alike, so that one answer serves them all. The first of each is shown. */
  batches: TableSource[][];
  /** They are in the session already. */
  isAgain: boolean;
  answer(answers: Answers): void;
}

export const useImportQuestions = create<{ waiting: (Question & { id: number })[] }>(() => ({ waiting: [] }));

export const likeness = ({ layout }: TableSource): string => JSON.stringify([layout.choices, layout.countsRows]);

export const inBatches = <Table extends TableSource>(tables: Table[]): Table[][] => [
  ...groupBy(tables, likeness).values(),
];

let nextId = 1;

/** Shows the import preview, and waits for the user. */
export function askAbout(batches: TableSource[][], isAgain = false): Promise<Answers> {
  return new Promise((resolve) => {
    const answer = (answers: Answers): void => {
      useImportQuestions.setState(({ waiting }) => ({ waiting: waiting.slice(1) }));
      resolve(answers);
    };
    useImportQuestions.setState(({ waiting }) => ({
      waiting: [...waiting, { id: nextId++, batches, isAgain, answer }],
    }));
  });
}
