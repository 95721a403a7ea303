import { expect, tableFile, test, Workbench } from './workbench';

/** Only loopback names and https are secure. This name never leaves the browser: the route below answers for it. */
const ADDRESS = 'http://lab-server.test/';

test.beforeEach(({ context }) =>
  context.route(`${ADDRESS}**`, (route) =>
    route.fulfill({ path: `dist/site/${route.request().url().slice(ADDRESS.length) || 'index.html'}` }),
  ),
);

async function newTab(context) {
  const page = await context.newPage();
  await page.goto(ADDRESS);
  await page.getByRole('heading', { name: 'Tauscope' }).waitFor();
  return new Workbench(page);
}

async function tabWithWork(context) {
  const bench = await newTab(context);
  await bench.drop(tableFile('a.csv', { T: 0.2 }));
  await bench.type('κ, a', '6.5');
  return bench;
}

/** The ids of the slots, after `change` has been applied to their store. */
const slotsOf = ({ page }, change = '') =>
  page.evaluate(async (code) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const store = (await done(indexedDB.open('tauscope'))).transaction('slots', 'readwrite').objectStore('slots');
    const [first] = await done(store.getAll());
    new Function('store', 'first', code)(store, first);
    return done(store.getAllKeys());
  }, change);

test('the table is copied without a secure context', async ({ context }) => {
  const bench = await tabWithWork(context);
  const { page } = bench;
  expect(
    await page.evaluate(() => [
      isSecureContext,
      navigator.clipboard,
      navigator.locks,
      navigator.storage,
      crypto.subtle,
    ]),
  ).toEqual([false, undefined, undefined, undefined, undefined]);
  await bench.press('Export');
  await page.getByRole('menuitem', { name: /copy|clipboard/i }).click();
  await expect(page.getByText('on the clipboard')).toBeVisible();
  const elsewhere = await context.newPage();
  await elsewhere.setContent('<textarea></textarea>');
  await elsewhere.getByRole('textbox').press('ControlOrMeta+V');
  await expect(elsewhere.getByRole('textbox')).toHaveValue(/^file\tcurve\t.*\na\.csv\ta\t.*\t6\.5\t/);
});

test('a reload, and a new tab after a closed one, return to the same slot', async ({ context }) => {
  const bench = await tabWithWork(context);
  const slots = await slotsOf(bench);
  expect(slots).toHaveLength(1);
  for (const kappa of ['4', '7', '8']) {
    await bench.type('κ, a', kappa);
    await bench.page.reload();
    await expect(bench.cell('κ, a')).toHaveText(kappa);
  }
  await bench.page.close();
  const next = await newTab(context);
  await expect(next.cell('κ, a')).toHaveText('8');
  await next.type('κ, a', '9');
  expect(await slotsOf(next)).toEqual(slots);
});

test('tabs never overwrite each other', async ({ context }) => {
  const tabs = [await tabWithWork(context), await newTab(context), await newTab(context)];
  for (const [i, tab] of tabs.entries()) await tab.type('κ, a', `1${i}`);
  for (const [i, tab] of tabs.entries()) {
    await tab.page.reload();
    await expect(tab.cell('κ, a')).toHaveText(`1${i}`);
    await tab.type('κ, a', `2${i}`);
  }
  expect(await slotsOf(tabs[0])).toHaveLength(3);
});

test('a slot that has changed behind its tab is left alone', async ({ context }) => {
  const bench = await tabWithWork(context);
  await slotsOf(bench, 'store.put({ ...first, savedAt: 1 }, first.id)');
  await bench.type('κ, a', '4');
  expect(await slotsOf(bench)).toHaveLength(2);
  await bench.page.reload();
  await expect(bench.cell('κ, a')).toHaveText('4');
});

for (const state of ['active', 'stopped']) {
  test(`pruning spares the oldest slot while its tab is open and ${state}`, async ({ context }) => {
    const bench = await tabWithWork(context);
    const [own] = await slotsOf(bench);
    const older = "store.put({ ...first, id: 'oldest', entryIds: [], savedAt: 1 }, 'oldest');";
    const newer = `for (let i = 1; i <= 11; i++)
      store.put({ ...first, id: 'new ' + i, entryIds: [], savedAt: first.savedAt + i }, 'new ' + i);`;
    expect(await slotsOf(bench, older + newer)).toHaveLength(13);
    // A tab that is stopped in the debugger answers as little as one that the browser has frozen.
    const devtools = await context.newCDPSession(bench.page);
    if (state === 'stopped') for (const step of ['enable', 'pause']) await devtools.send(`Debugger.${step}`);
    const other = await newTab(context);
    await expect.poll(() => slotsOf(other)).not.toContain('oldest');
    const left = await slotsOf(other);
    expect(left).toContain(own);
    expect(left).toHaveLength(11);
    await devtools.detach();
    await bench.page.reload();
    await expect(bench.cell('κ, a')).toHaveText('6.5');
  });
}
