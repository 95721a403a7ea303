import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { join, text } from '../bytes.fixtures';
import { expectSurvivesDamage } from '../damage.fixtures';
import { G, LAGS } from '../lags.fixtures';
import { readFile } from '../read-file';

const Y = G(0.2).with(22, -0.0005);
const SIGMA = LAGS.map((_, i) => (30 - i) / 1e4);
const ROWS = LAGS.map((lag, i) => [lag, Y[i], SIGMA[i]]);
const table = (header, separator, rows = ROWS, end = '\n') =>
  [header, ...rows.map((row) => row.join(separator))].filter(Boolean).join(end) + end;
const CLEAN = table('lag (s),G,sigma', ',');
const inUnit = (factor) => ROWS.map(([lag, ...rest]) => [Number((lag * factor).toPrecision(9)), ...rest]);
const read = (content, options) => readFile('a.csv', typeof content === 'string' ? text(content) : content, options);
const columnsOf = ({ x, y, sigma }) => [x, y, sigma].map((column) => column && [...column]);

describe('a table as people save it gives the same curve as the clean file, with no guess', () => {
  test.each([
    ['clean', CLEAN],
    ['with a byte order mark', `\ufeff${CLEAN}`],
    ['in UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['in big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(table('Lag [µs];G;± Fehler', ';', inUnit(1e6)), 'latin1')],
    ['with bare CR line ends', CLEAN.replaceAll('\n', '\r')],
    ['with no last line end', CLEAN.trimEnd()],
    ['with tabs, also trailing', table('lag (s)\tG\tsigma\t', '\t', ROWS, '\t\r\n')],
    ['with runs of spaces', table('  lag (s)   G(tau)   sigma', '   ')],
    ['with pipes', CLEAN.replaceAll(',', ' | ')],
    ['with decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['with decimal commas and spaces', CLEAN.replaceAll(',', ' ').replaceAll('.', ',')],
    ['with quoted decimal commas', CLEAN.replace(/[^,\n]+/g, (cell) => `"${cell.replace('.', ',')}"`)],
    [
      'with thousands marks',
      table(
        'lag (µs)\tG\tsigma',
        '\t',
        inUnit(1e6).map(([lag, ...rest]) => [lag.toLocaleString('en'), ...rest]),
      ),
    ],
    ['with a Unicode minus', CLEAN.replaceAll('-', '−')],
    ['with title lines', `sep=,\nAlexa 488, 2 nM\nTemperature,22,23\n\n${CLEAN}`],
    ['with comments', `# made today\n# ${CLEAN.replace('\n0.0000018', '\n# a note\n0.0000018')}`],
    ['with empty rows and columns', CLEAN.replace(/^/gm, ',').replaceAll('\n', ',,\n,,,\n\n')],
    ['in capitals', table('LAG (MS),G,SIGMA', ',', inUnit(1e3))],
    ['with a row of units', table('Time,G,SD\nms,,', ',', inUnit(1e3))],
    ['with the unit in the name', table('tau_us,acf,acf_err', ',', inUnit(1e6))],
    ['with lag 0', table('lag (s),G,sigma', ',', [[0, 5, 1], ...ROWS])],
    ['unsorted', table('lag (s),G,sigma', ',', ROWS.toReversed())],
    [
      'with its columns in another order',
      table(
        'sigma,G,lag (s)',
        ',',
        ROWS.map((row) => row.toReversed()),
      ),
    ],
    [
      'with an index and a fit',
      table(
        ',lag (s),G,sigma,fit,note',
        ',',
        ROWS.map((row, i) => [i, ...row, 0.1, 'ok']),
      ),
    ],
  ])('%s', async (_, content) => {
    const { curves, table: layout, warnings } = await read(content);
    expect(curves.map(columnsOf)).toEqual([[LAGS, Y, SIGMA]]);
    expect([layout.guessed, warnings]).toEqual([[], []]);
  });

  test('as a workbook', async () => {
    const bytes = new Uint8Array(await writeWorkbook([['Dye'], [], ['lag (s)', 'G', 'sigma'], ...ROWS]).toBuffer());
    expect((await read(bytes)).curves.map(columnsOf)).toEqual([[LAGS, Y, SIGMA]]);
    await expectSurvivesDamage(
      bytes,
      readFile,
      ({ curves }) => expect(curves.map(columnsOf)).toEqual([[LAGS, Y, SIGMA]]),
      60,
    );
  });
});

describe('many columns', () => {
  const other = G(0.3);
  const doubled = SIGMA.map((sigma) => 2 * sigma);
  test.each([
    ['in pairs', 'lag (s),G a,sigma,G b,sigma', (i) => [Y[i], SIGMA[i], other[i], doubled[i]]],
    ['in blocks', 'lag (s),G1,G2,err1,err2', (i) => [Y[i], other[i], SIGMA[i], doubled[i]]],
    ['matched by name', 'lag (s),G a,G b,sigma b,sigma a', (i) => [Y[i], other[i], doubled[i], SIGMA[i]]],
    [
      'each with its lags',
      'lag (s),G,sigma,lag (ms),G,sigma',
      (i) => [Y[i], SIGMA[i], inUnit(1e3)[i][0], other[i], doubled[i]],
    ],
    ['with no titles', '', (i) => [Y[i], other[i], SIGMA[i], doubled[i]]],
  ])('%s', async (_, header, cells) => {
    const { curves } = await read(
      table(
        header,
        ',',
        LAGS.map((lag, i) => [lag, ...cells(i)]),
      ),
    );
    expect(curves.map(columnsOf)).toEqual([
      [LAGS, Y, SIGMA],
      [LAGS, other, doubled],
    ]);
  });

  test('an empty cell drops that point of that curve alone', async () => {
    const { curves } = await read(
      table(
        'lag (s),a,b',
        ',',
        LAGS.map((lag, i) => [lag, Y[i], i === 3 ? '' : other[i]]),
      ),
    );
    expect(curves.map(({ name, x }) => [name, x.length])).toEqual([
      ['a', 24],
      ['b', 23],
    ]);
  });
});

test('what a bare table leaves open is marked as a guess, and the options settle it', async () => {
  const bare = table(
    '',
    ' ',
    inUnit(1e3).map(([lag, g, sigma]) => [lag, g + 1, sigma]),
  );
  expect((await read(bare)).table).toMatchObject({
    choices: { xUnit: 'ms', baseline: 1, columns: ['x', 'y', 'sigma'] },
    guessed: ['xUnit', 'baseline', 'columns'],
  });
  const { curves, table: layout } = await read(bare, { xUnit: 's', baseline: 0, columns: ['x', 'y', 'weight'] });
  expect([curves[0].x[0], curves[0].y[0], curves[0].sigma[0], layout.guessed]).toEqual([
    1e-3,
    Y[0] + 1,
    1 / SIGMA[0],
    [],
  ]);
});

test('a table of x and y is left as it is', async () => {
  const { curves } = await read('x,y\n-1,1.1\n0,1\n2,0.9\n');
  expect([curves[0].kind, ...columnsOf(curves[0])]).toEqual(['xy', [-1, 0, 2], [1.1, 1, 0.9], null]);
});

test.each([
  ['lag,G\nn/a,3\n1,2\n2,1\n4,0.5\n8,0.2\n', 'a.csv, line 2: The lag is "n/a"'],
  [CLEAN.replace(`${Y[5]}`, '0.1x'), 'a.csv, line 7: "0.1x" is not a number.'],
  [CLEAN.replace(`\n${LAGS[5]},`, '\nn/a,'), 'a.csv, line 7: The lag is "n/a", which is not a number.'],
  [
    table(
      '',
      ',',
      ROWS.map(([lag, g]) => [lag.toFixed(8), g]),
    ).replaceAll('.', ','),
    'commas are both decimal marks and separators',
  ],
])('a fault is named with its line (%#)', async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test.each(['"', ' ', '1', ',', '(', '1 ', '#', '" '])('a megabyte of %j is refused, not chewed on', async (filler) => {
  await expect(read(join(`1${filler.repeat(1e6)}x\n`))).rejects.toThrow(/^a\.csv/);
});
