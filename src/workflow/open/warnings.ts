import { describeGuesses } from '../../formats/table/table';
import type { OpenedFile } from './opened-file';

/** Files that were left out, each file's own warnings, and every guess that the page would show in its import preview. */
export function warningsOf(files: OpenedFile[]): string[] {
  return files.flatMap((opened) => {
    if (opened.type === 'raw') return opened.reading.warnings;
    if (opened.type !== 'curves') return opened.type === 'error' ? [opened.message] : [];
    const { file, table, warnings } = opened.reading;
    return [...warnings, ...(table ? describeGuesses(table).map((guess) => `${file}: ${guess}`) : [])];
  });
}
