const attribute = (tag: string, name: string): string | undefined =>
  new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1];

export const columnNumber = (letters: string): number =>
  [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0);

const columnLetters = (number: number): string =>
  number > 0 ? columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26)) : '';

/** A row or a cell may leave out its address, and then follows the one before it. The library needs them all. */
export function withAddresses(sheet: string): string {
  let [row, column] = [0, 0];
  return sheet.replace(/<((?:\w+:)?(row|c))(?=[\s/>])([^<>]*)>/g, (tag, name: string, kind: string, rest: string) => {
    const address = attribute(rest, 'r');
    if (kind === 'row') [row, column] = [address ? Number(address) : row + 1, 0];
    else column = address ? columnNumber(address.replace(/\d+/, '')) : column + 1;
    return address ? tag : `<${name} r="${kind === 'row' ? '' : columnLetters(column)}${row}"${rest}>`;
  });
}

/** Without the sheets that hold a chart, a dialog or a macro in place of cells. */
export function withWorksheetsOnly(workbook: string, relations: string): string {
  const worksheets = (relations.match(/<(\w+:)?Relationship\s[^<>]*>/g) ?? [])
    .filter((tag) => attribute(tag, 'Type')?.endsWith('/worksheet'))
    .map((tag) => attribute(tag, 'Id'));
  return workbook.replace(/<(\w+:)?sheet\s[^<>]*(\/>|>\s*<\/(\w+:)?sheet>)/g, (tag) =>
    worksheets.includes(attribute(tag, '\\w+:id')) ? tag : '',
  );
}
