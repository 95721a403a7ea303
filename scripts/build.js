// Builds the site, the single file, the command and the engine's types into dist/.
import { execSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';

rmSync('dist', { recursive: true, force: true });
for (const options of [{}, { mode: 'single' }, { build: { ssr: true } }]) await build({ logLevel: 'warn', ...options });

execSync('tsc --project tsconfig.types.json', { stdio: 'inherit' });
// Node's own resolution wants an ending on every relative import, also in declarations.
for (const file of readdirSync('dist/types', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  const path = `dist/types/${file}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(from |import\()(['"])(\.[^'"]*)\2/g, '$1$2$3.js$2'));
}
