import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { licenceNotices } from './licence-plugins.js';

const root = mkdtempSync(join(tmpdir(), 'tauscope-'));
afterAll(() => rmSync(root, { recursive: true }));

function write(files, folder = '') {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, folder, name)), { recursive: true });
    writeFileSync(join(root, folder, name), content);
  }
}

const install = (name, files) =>
  write(
    { 'package.json': JSON.stringify({ name, version: '1.0.0' }), 'index.js': `console.log('${name}');`, ...files },
    `node_modules/${name}`,
  );

async function noticesOf(main) {
  write({ 'main.js': main });
  const notices = licenceNotices();
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [notices.write('licences.txt')],
    worker: { plugins: () => [notices.collect()] },
    build: { write: false, rolldownOptions: { input: join(root, 'main.js') } },
  });
  return output.find(({ fileName }) => fileName === 'licences.txt').source;
}

test('the notices cover the page, its worker, styles, fonts and what is prebuilt, and nothing else', async () => {
  install('page', { LICENSE: 'Shared terms' });
  install('@scope/threaded', { 'LICENCE.md': 'Shared terms', NOTICE: 'A notice of the worker' });
  install('styles', { 'README.md': '# Styles\n\n## License\n\nCopyright of the styles', 'all.css': 'a { top: 0 }' });
  install('font', { LICENSE: 'Terms of the wrapper', LICENSE_FONT: 'Terms of the font', 'a.ttf': 'glyphs' });
  install('prebuilt', { LICENSE: 'Outer terms', 'index.js': '/*! inner, licensed by another */ console.log(1);' });
  write({ 'package.json': '{"name":"prebuilt","dependencies":{"copied":"1"}}' }, 'node_modules/prebuilt');
  install('copied', { LICENSE: 'Terms of what was copied in' });
  install('unused', { LICENSE: 'Terms that do not apply' });
  write({ 'thread.js': "import '@scope/threaded';" });
  const text = await noticesOf(`import 'page'; import 'styles/all.css'; import Thread from './thread.js?worker';
    new Thread(); import('prebuilt'); import('font/a.ttf?inline').then(console.log);`);
  expect(text).toContain('## @scope/threaded 1.0.0, page 1.0.0\n\nShared terms');
  for (const part of ['A notice of the worker', 'Copyright of the styles', 'Terms of the font', 'licensed by another'])
    expect(text).toContain(part);
  expect(text).toContain('## copied 1.0.0\n\nTerms of what was copied in');
  expect(text).not.toContain('Terms that do not apply');
});

test('a package without a licence text stops the build', async () => {
  install('bare', {});
  await expect(noticesOf("import 'bare';")).rejects.toThrow(/bare comes without a licence text/);
});

const KEPT = new URL('notices/', import.meta.url);

test.each(readdirSync(KEPT))('%s was written for the version that is locked', (file) => {
  const { packages } = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url)));
  const { version } = packages[`node_modules/${file.replace('+', '/').replace(/\.txt$/, '')}`];
  expect(readFileSync(new URL(file, KEPT), 'utf8').split('\n')[0]).toContain(`Version ${version} `);
});
