import { describeGuesses } from '../../formats/table/doubts';
import { tableIn, type OpenedFile } from './opened-file';

/** Every guess that the page would show in its import preview. */
function guessesIn(opened: OpenedFile): string[] {
  const table = tableIn(opened);
  return table ? describeGuesses(table.layout) : [];
}

/** Files that were left out, each file's own warnings, and the guesses. */
export function warningsOf(files: OpenedFile[]): string[] {
  return files.flatMap((opened) => {
    if (opened.type === 'error') return [opened.message, ...guessesIn(opened)].join(' ');
    if (opened.type !== 'curves' && opened.type !== 'raw') return [];
    return [...opened.reading.warnings, ...guessesIn(opened).map((guess) => `${opened.origin.file}: ${guess}`)];
  });
}
