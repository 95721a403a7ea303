// Builds the site, the single file, the command and the engine's types into dist/.
import { rmSync } from 'node:fs';
import { build } from 'vite';
import { buildTypes } from './build-types.js';

rmSync('dist', { recursive: true, force: true });
for (const options of [{}, { mode: 'single' }, { build: { ssr: true } }]) await build({ logLevel: 'warn', ...options });

buildTypes('dist/types');
