import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import AxeBuilder from '@axe-core/playwright';
import { zipSync } from 'fflate';
import { hasCorpus, NO_CORPUS } from '../src/formats/corpus.fixtures';
import { SAMPLES } from '../src/techniques/fcs/formats/samples.fixtures';
import { corpusFile, expect, tableFile, test, Workbench } from './workbench';

const A = tableFile('a.csv', { T: 0.2 });

test('the single file works from disk with no network', async ({ page, context }) => {
  const [requests, errors] = [[], []];
  page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await context.setOffline(true);
  const address = pathToFileURL('dist/tauscope.html').href;
  await page.goto(address);
  const bench = new Workbench(page);
  await bench.drop({ name: 'a.zip', content: zipSync({ 'a.csv': Buffer.from(A.content) }) });
  expect(await bench.number('N, a')).toBeCloseTo(5, 1);
  await bench.press('Export');
  await page.getByRole('menuitem', { name: 'Figure…' }).click();
  expect(String((await bench.download(() => bench.press('Save PDF'))).content)).toMatch(/^%PDF/);
  expect([requests, errors]).toEqual([[address], []]);
});

test('the single file opens HDF5 with no network', async ({ page, context }) => {
  test.skip(!hasCorpus, NO_CORPUS);
  await context.setOffline(true);
  await page.goto(pathToFileURL('dist/tauscope.html').href);
  const bench = new Workbench(page);
  await bench.drop(corpusFile('faults/hdf5-late-start/start0.h5'));
  await expect(bench.quantity('N')).toHaveText(/^(0\.[89]|1\.0)/);
});

test('the HDF5 library is in the single file once, and in the site as a file of its own', () => {
  const copiesIn = (file) => readFileSync(file, 'utf8').split('SUMMARY OF THE HDF5 CONFIGURATION').length - 1;
  const holders = readdirSync('dist/site/assets').filter((name) => copiesIn(`dist/site/assets/${name}`) > 0);
  expect(holders).toEqual([expect.stringMatching(/^hdf5/)]);
  expect(copiesIn('dist/tauscope.html')).toBe(1);
});

test('the site works under a sub-path, starts with a small download, and may reach no host', async ({
  page,
  context,
  baseURL,
}) => {
  let [scriptBytes, allBytes] = [0, 0];
  await context.route('**/*', (route) => {
    const file = route.request().url().replace(`${baseURL}/lab/tools/`, 'dist/site/').replace(/\/$/, '/index.html');
    if (!existsSync(file)) return route.abort();
    allBytes += readFileSync(file).length;
    if (file.endsWith('.js')) scriptBytes += gzipSync(readFileSync(file)).length;
    return route.fulfill({ path: file });
  });
  await page.goto('/lab/tools/');
  await page.getByText('Drop your measurements here').waitFor();
  expect(scriptBytes).toBeLessThan(300_000);
  expect(allBytes).toBeLessThanOrEqual(969_000);
  const bench = new Workbench(page);
  await bench.drop(A);
  expect(await bench.number('N, a')).toBeCloseTo(5, 1);
  const blocked = page.evaluate(
    () =>
      new Promise(
        (done) =>
          addEventListener('securitypolicyviolation', ({ effectiveDirective }) => done(effectiveDirective)) ??
          fetch('icon.svg').catch(() => {}),
      ),
  );
  expect(await blocked).toBe('connect-src');
});

for (const colorScheme of ['light', 'dark']) {
  test(`axe finds no serious fault in the ${colorScheme} theme`, async ({ bench, page }) => {
    await page.emulateMedia({ colorScheme });
    async function check(where) {
      const { violations } = await new AxeBuilder({ page }).exclude('.main-svg').analyze();
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect
        .soft(
          serious.map(({ id, nodes }) => `${where}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].any[0]?.message}`),
        )
        .toEqual([]);
    }
    await check('welcome');
    await bench.drop({ name: 'a.fcs', content: SAMPLES[0].bytes }, { name: 'bad.txt', content: 'no' });
    await bench.curves.last().click();
    await page.locator('details:not([open]) > summary').evaluateAll((all) => all.forEach((summary) => summary.click()));
    for (const view of ['Fit', 'Compare', 'Errors', 'Population']) await bench.show(view).then(() => check(view));
    for (const opener of ['Catalogue', 'Builder', 'Formula', 'Export', 'Keyboard shortcuts']) {
      await bench.press(opener);
      await check(opener);
      await page.keyboard.press('Escape');
    }
  });
}

test('the keyboard alone reaches the list and the table, and ? lists the shortcuts', async ({ bench, page }) => {
  await bench.drop(A, tableFile('b.csv'));
  await bench.plotted();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
    await bench.settled();
  };
  await press('/', 'Tab', 'ArrowDown', 'ArrowDown', 'Space');
  await expect(page.getByRole('checkbox', { name: 'Fit b', exact: true })).not.toBeChecked();
  while (!(await page.getByRole('grid').evaluate((grid) => grid === document.activeElement)))
    await page.keyboard.press('Tab');
  await press('ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Space', 'ArrowLeft', '4', 'Enter', '?');
  await expect(bench.cell('N, a')).toHaveText('4');
  await expect(page.getByRole('dialog')).toContainText('Include in the fit');
});

const SCRIPT = `import { createCurve, runJob, type Curve, type FitRequest, type Result } from 'tauscope';
const curve = createCurve({ name: 'a', kind: 'xy', x: Float64Array.of(1, 2, 3), y: Float64Array.of(2, 4, 6) });
const result: Result = runJob({ curves: [{ curve, model: { formula: 'k*x' } }] });
// What the techniques add to the types is there too.
const kinds: Curve['kind'][] = ['correlation', 'decay', 'anisotropy', 'histogram', 'frap'];
const request: FitRequest = { curve, model: { formula: 'x', response: 'gaussian' }, period: 1, background: { Ch1: 1 } };
// @ts-expect-error A value is a number.
const wrong: string = result.curves[0].parameters.k.value;
console.log(Number(wrong).toFixed(3));`;

for (const source of ['npm pack', 'a git URL']) {
  test(`installed from ${source}, it serves, fits and imports with types`, async ({ request }) => {
    test.skip(source === 'a git URL' && !existsSync('.git'), 'this is not a git checkout');
    test.setTimeout(900_000);
    const folder = mkdtempSync(join(tmpdir(), 'tauscope-'));
    const run = (program, args, cwd = folder) =>
      execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();
    const packed = () =>
      join(folder, run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], '.'));
    for (const [name, content] of [
      ['package.json', '{"type":"module"}'],
      ['script.ts', SCRIPT],
      [A.name, A.content],
    ])
      writeFileSync(join(folder, name), content);
    run('npm', ['install', source === 'npm pack' ? packed() : `git+${pathToFileURL('.').href}`]);

    const command = join(folder, 'node_modules/.bin/tauscope');
    expect(JSON.parse(run(command, ['fit', A.name, '--json'])).curves[0].parameters.N.value).toBeCloseTo(5, 1);
    run(resolve('node_modules/.bin/tsc'), ['script.ts', '--strict', '--module', 'nodenext', '--target', 'es2023']);
    expect(run('node', ['script.js'])).toBe('2.000');
    const server = spawn(command, ['--port', '0', '--no-open', '--json']);
    const { url } = JSON.parse(await once(server.stdout, 'data'));
    expect(await (await request.get(url).finally(() => server.kill())).text()).toContain('<title>Tauscope');
    rmSync(folder, { recursive: true });
  });
}
