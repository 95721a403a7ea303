import { tableOf } from '../src/techniques/opened.fixtures';
import { measurements } from '../src/techniques/tables.fixtures';
import { expect, test } from './workbench';

const { frap, trace, photons, correlation } = measurements(1);
const file = (name, columns, options) => ({ name, content: tableOf(columns, options) });

test('the kind and the roles of like tables are changed later, in one undo step', async ({ bench, page }) => {
  const columns = { 'time (s)': frap.x, spot: frap.spot, ref: frap.reference, bg: frap.background };
  await bench.drop(file('a.csv', columns), file('b.csv', columns));
  expect(await bench.number('τ, b')).toBeCloseTo(4, 1);
  await bench.unfold('How the table is read');
  await bench.press('Change them for all 2 files like it');
  await expect(page.getByRole('dialog')).toContainText('a column falls at once and then recovers');
  await bench.choose('Holds', 'Plain x and y');
  await expect(page.getByLabel('Column 3').locator(':checked')).toHaveText('Data');
  await bench.choose('Column 4', 'Not used');
  await bench.press('Read again');
  await expect(bench.curves).toHaveText(['spot', 'ref', 'spot', 'ref']);
  await page.keyboard.press('Control+z');
  await expect(bench.curves).toHaveText(['a', 'b']);
});

test('a table that is guessed wrongly, and so cannot be read, is put right before it is imported', async ({
  bench,
  page,
}) => {
  const columns = {
    note: correlation.x.map((lag, i) => (i === 5 ? 'lost' : lag)),
    lag: correlation.x,
    g: correlation.g,
  };
  await bench.drop(file('a.txt', columns, { titles: false }));
  await expect(page.getByRole('dialog')).toBeVisible();
  await bench.choose('Holds', 'Correlation curves');
  await bench.choose('Column 1', 'Not used');
  await bench.choose('Column 2', 'x');
  await bench.choose('Column 3', 'Data');
  await bench.press('Import');
  expect(await bench.number('N, a')).toBeCloseTo(5, 0);
});

test('a trace is correlated once it has a time a bin, and photon times at once', async ({ bench, page }) => {
  await bench.drop(file('trace.csv', { counts: trace.counts }));
  await expect(page.getByRole('status').filter({ hasText: 'Enter the time a bin.' })).toBeVisible();
  await bench.fill('Time a bin', '1 ms');
  // The light keeps 0.8 of its fluctuation from bin to bin, and fluctuates by a fifth.
  expect((await bench.plotted('Correlations')).traces[0].y[0]).toBeCloseTo(0.8 * 0.2 ** 2, 1.8);
  await bench.drop(file('photons.csv', { 'arrival time (s)': photons }));
  await expect(page.getByText('List of photon times')).toBeVisible();
  expect((await bench.plotted('Correlations')).traces.map(({ name }) => name)).toEqual(['Ch0']);
});
