/**
 * Where a spreadsheet could start a formula: at the start of a cell or, in a locale that splits there, after a
 * semicolon, tab or line break. Apostrophes are matched too, so that the guard can be undone exactly.
 */
const UNGUARDED = /(^|[;\t\r\n])(?=['" ]*[=+\-@])/g;
const GUARDED = /(^|[;\t\r\n])'(?=['" ]*[=+\-@])/g;

export const guardText = (text: string): string => text.replace(UNGUARDED, "$1'");
export const unguardText = (text: string): string => text.replace(GUARDED, '$1');
