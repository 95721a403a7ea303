import { zipSync } from 'fflate';
import { InputError, messageOf } from '../../data/errors';
import { sum } from '../../numerics/summary';
import type { Format, Reading } from '../format';
import { LIMITS } from '../limits';
import { loadReaders } from '../readers';
import type { Source } from '../source';
import { describeGuesses } from './doubts';
import { FEWEST_IN_LIST, gridOf } from './grid';
import type { Row } from './split-text';
import { readGrid } from './table';
import { columnNumber, withAddresses, withWorksheetsOnly } from './workbook-xml';

const WORKBOOK = 'xl/workbook.xml';

/** The library fills in every cell up to the furthest one, so one far corner could ask for gigabytes. */
function checkExtent(source: Source, xml: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, digits] of xml.matchAll(/\sr\s*=\s*["']([A-Z]*)(\d+)["']/g)) {
    columns = Math.max(columns, columnNumber(letters));
    rows = Math.max(rows, Number(digits));
  }
  if (rows * Math.max(1, columns) > LIMITS.tableCells)
    throw source.error(`A sheet is too large: ${rows} rows of ${columns} columns.`);
}

export async function readSheets(source: Source): Promise<{ name: string; rows: Row[] }[]> {
  // The parts are unpacked here, within our limits and with their checksums, and handed on uncompressed.
  const texts = new Map<string, string>();
  for (const { name, read } of source.members.filter((member) => /^xl\/.*\.(xml|rels)$/.test(member.name))) {
    const xml = new TextDecoder().decode(await read());
    texts.set(name, /^xl\/worksheets\/[^/]*$/.test(name) ? withAddresses(xml) : xml);
    checkExtent(source, texts.get(name) ?? '');
  }
  texts.set(WORKBOOK, withWorksheetsOnly(texts.get(WORKBOOK) ?? '', texts.get('xl/_rels/workbook.xml.rels') ?? ''));
  const parts = Object.fromEntries([...texts].map(([name, xml]) => [name, new TextEncoder().encode(xml)]));
  const { default: readWorkbook } = await import('read-excel-file/universal');
  const sheets = await readWorkbook(zipSync(parts, { level: 0 }).slice().buffer).catch((error: unknown) => {
    throw source.error(`The workbook is damaged (${messageOf(error)}).`);
  });
  const textOf = (cell: unknown): string => (cell instanceof Date ? 'a date' : String(cell ?? '').trim());
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((cells, line): Row => ({
        line,
        cells: cells.map(textOf),
        stored: cells.map((cell) => (typeof cell === 'number' ? cell : undefined)),
      }))
      .map((row) => (/^#(?![A-Z/0]+[!?A]$)/.test(row.cells[0] ?? '') ? { ...row, comment: true } : row))
      .filter(({ cells }) => cells.some(Boolean)),
  }));
}

/** A sheet of notes is passed over without a word. */
const hasNumbers = (rows: Row[]): boolean => {
  const counts = rows.map(({ cells }) => cells.filter((cell) => /^[-−]?\d/.test(cell)).length);
  return counts.some((count) => count >= 2) || sum(counts) >= FEWEST_IN_LIST;
};

export const spreadsheet: Format = {
  name: 'Excel workbook',
  rank: 'archive',
  recognises: ({ members }) => members.some(({ name }) => name === WORKBOOK),
  async read(source, options) {
    const { formats } = await loadReaders();
    const readings: { name: string; reading: Reading }[] = [];
    const refusals: InputError[] = [];
    for (const { name, rows } of (await readSheets(source)).filter((sheet) => hasNumbers(sheet.rows))) {
      const [own] = formats.flatMap((format) => format.readSheet?.(source, rows) ?? []);
      if (own) return own;
      try {
        readings.push({ name, reading: await readGrid(source, gridOf(source, rows, 'sheet'), options) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusals.push(Object.assign(error, { message: `${error.message} (sheet "${name}")` }));
      }
    }
    if (readings.length === 0) throw refusals[0] ?? source.error('No sheet holds a table of numbers.');
    source.warnings.push(...refusals.map(messageOf));
    if (readings.length === 1) return readings[0].reading;

    for (const { name, reading } of readings)
      if (reading.rawData)
        source.warn(`Sheet "${name}" is left out. It holds raw data, which need a file of their own.`);
    // The preview shows the first sheet, so the guesses about the others have to be said.
    for (const { name, reading } of readings.slice(1)) {
      for (const guess of reading.table ? describeGuesses(reading.table) : []) source.warn(`Sheet "${name}": ${guess}`);
    }
    const curves = readings.flatMap(({ name, reading }) =>
      reading.curves.map((curve) => ({
        ...curve,
        name: reading.curves.length > 1 ? `${name} ${curve.name}` : name,
        series: name,
      })),
    );
    return { curves, table: readings[0].reading.table };
  },
};
