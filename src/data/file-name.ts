/** A file's name without its folders and its ending. */
export function fileStem(path: string): string {
  return path.replace(/^.*[/\\]/s, '').replace(/(?<=.)\.[^.]*$/, '');
}
