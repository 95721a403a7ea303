/** A fault in what the user gave us. Its message is written for a scientist and is shown as it is. */
export class InputError extends Error {
  override name = 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Text from a file or a field, quoted and cut short for a one-line message. */
export function quoted(text: string): string {
  const line = text.slice(0, 200).replace(/\p{Cc}+/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 60)}…` : line}"`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
