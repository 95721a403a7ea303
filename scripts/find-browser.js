import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** The browser for the tests: TAUSCOPE_BROWSER, else one on the PATH, else Playwright's own. */
export function findBrowser() {
  if (process.env.TAUSCOPE_BROWSER) return process.env.TAUSCOPE_BROWSER;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find((path) => existsSync(path));
}
