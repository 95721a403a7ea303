// Gets a browser for the tests where the machine has none.
import { spawnSync } from 'node:child_process';
import { findBrowser } from './find-browser.js';

const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
const sources = [
  { command: 'npx playwright install chromium --no-shell', timeout: 300_000 },
  { command: `${sudo}apt-get update && ${sudo}apt-get install -y chromium fonts-dejavu-core` },
];

for (const { command, timeout } of sources) {
  if (!findBrowser()) spawnSync(command, { shell: true, stdio: 'inherit', timeout });
}

if (!findBrowser()) {
  console.error('No browser found. Install Chromium or Chrome, or set TAUSCOPE_BROWSER to its path.');
  process.exit(1);
}
