import { text } from '../bytes.fixtures';

function rowsOf(bytes) {
  const rows = new TextDecoder()
    .decode(bytes)
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const width = Math.max(...rows.map(({ length }) => length));
  return rows.map((cells) => Array.from({ length: width }, (_, j) => cells[j] ?? ''));
}

const saved =
  (separator, spell = (cell) => cell, above = '') =>
  (bytes) =>
    text(above + [...rowsOf(bytes), ['', '']].map((cells) => `${cells.map(spell).join(separator)}\n`).join(''));

const isNumber = (cell) => /^\s*-?\d[-+.\de]*\s*$/.test(cell);

/** What spreadsheets and people make of an instrument's text whose cells are a tab apart. */
export const RESAVED = {
  'padded with tabs': saved('\t'),
  'with commas and quotes': saved(',', (cell) => `"${cell.replaceAll('"', '""')}"`),
  'with semicolons and decimal commas': saved(
    ';',
    (cell) => (isNumber(cell) ? cell.replace('.', ',') : cell),
    'sep=;\n',
  ),
  'under a title, with hard spaces': saved('\t', (cell) => cell.replaceAll(' ', '\u00a0'), 'Monday\n\n'),
};

export const mirrored = (bytes) =>
  text(
    rowsOf(bytes)
      .map((cells) => `${cells.reverse().join('\t')}\n`)
      .join(''),
  );
