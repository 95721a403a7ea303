import { tiff } from '../src/formats/scans/scans.fixtures';
import { pairedNormals, seededRandom } from '../src/numerics/random';
import { expect, test } from './workbench';

/** Eight columns that each forget their past in about ten lines. The file gives no times. */
function plainScan() {
  const normal = pairedNormals(seededRandom(1));
  const levels = new Array(8).fill(0);
  const pixels = Array.from({ length: 8 * 10_000 }, (_, i) => {
    levels[i % 8] = 0.9 * levels[i % 8] + 2 * normal();
    return Math.max(0, Math.round(20 + levels[i % 8] + 4.5 * normal()));
  });
  return { name: 'membrane.tif', content: tiff([pixels], 8) };
}

test('a scan asks for its line time, is cropped by a drag, and gives a population', async ({ bench, page }) => {
  await bench.drop(plainScan());
  await expect(page.getByText('Enter the line time:')).toBeVisible();
  await bench.fill('Line time', '2');
  await bench.fill('Dwell time', '100');
  await bench.show('Raw data');
  expect((await bench.plotted('Brightness by column')).traces[0].y).toHaveLength(8);
  await bench.drag('Intensity carpet', 0.25, 0.95);
  await expect(page.getByLabel('Lines', { exact: true })).toHaveValue(/^2\d{3} to 9\d{3}$/);
  await bench.fill('Columns', '2 to 7');
  expect((await bench.plotted('Brightness by column')).traces[0].y).toHaveLength(6);
  await bench.show('Population');
  await expect(page.locator('.plot .main-svg').first()).toBeVisible();
});
