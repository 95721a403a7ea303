import { expect } from '@playwright/test';
import { test } from './workbench';

test('an example is simulated, correlated and fitted with one click', async ({ bench }) => {
  await bench.press('Dye with triplet');
  await expect(bench.curves).toHaveCount(1);
  await bench.settled();
  // The waist of 250 nm and D of 280 µm²/s give 55.8 µs.
  await expect(bench.quantity('tauD')).toContainText(/^(5\d|6[0-2])\b.*µs/);
});

test('the dialog refuses what is too costly, then simulates and saves a line scan', async ({ bench, page }) => {
  await bench.press('Simulate a measurement');
  await bench.fill('Duration', '3000');
  await expect(page.getByRole('alert').filter({ hasText: 'million photons' })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Simulate and open' })).toBeDisabled();

  await bench.fill('Duration', '5');
  await bench.choose('Beam', 'Line scan');
  await bench.choose('Motion', '2D, membrane');
  await bench.fill('Diffusion, D', '2');
  await bench.fill('Pixels', '4');
  await bench.tick('Also save the file');
  const { name, content } = await bench.download(() => bench.press('Simulate and open'));
  expect(name).toBe('Simulated line scan, seed 1.tif');
  expect(content.length).toBeGreaterThan(5000 * 4 * 2);
  await expect(bench.curves.first()).toBeVisible();
});
