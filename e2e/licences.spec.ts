import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from './workbench';

const OF_THE_ENGINE = [
  /Copyright \(c\) .*Tauscope/,
  /^## .*@zip\.js\/zip\.js /m,
  /^## .*@noble\/hashes /m,
  /^## .*@stdlib\/math-base-special-erfcx /m,
  /National Institute of\s+Standards/,
  /Copyright 2006 by The HDF Group/,
  /Jean-loup Gailly and Mark Adler\s+This software/,
];
const OF_THE_PAGE = [
  /^## .*@mantine\/core /m,
  /The Arimo Project Authors[^#]*SIL OPEN FONT LICENSE/,
  /The Tinos Project Authors[^#]*SIL OPEN FONT LICENSE/,
  /@plotly\/d3:\s+Copyright .* Michael Bostock/,
];

for (const [name, address] of [
  ['the site', '/'],
  ['the single file', pathToFileURL('dist/tauscope.html').href],
]) {
  test(`${name} links to the notices of all that it contains`, async ({ page, context }) => {
    if (address !== '/') await context.setOffline(true);
    await page.goto(address);
    const [notices] = await Promise.all([
      context.waitForEvent('page'),
      page.getByRole('link', { name: 'Licences' }).click(),
    ]);
    await notices.waitForLoadState();
    const text = await notices.locator('pre').textContent();
    expect([...OF_THE_ENGINE, ...OF_THE_PAGE].filter((notice) => !notice.test(text))).toEqual([]);
    expect(text.trim() === readFileSync('dist/site/licences.txt', 'utf8').trim()).toBe(true);
  });
}

test('the command has the notices of the engine, and none of the page', () => {
  const text = readFileSync('dist/licences.md', 'utf8');
  expect([...OF_THE_ENGINE, /^## .*commander /m].filter((notice) => !notice.test(text))).toEqual([]);
  expect(OF_THE_PAGE.filter((notice) => notice.test(text))).toEqual([]);
});
