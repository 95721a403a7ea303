import react from '@vitejs/plugin-react';
import { defineConfig, type ViteUserConfig } from 'vitest/config';

const page: ViteUserConfig = {
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 1600 },
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
};

/** The command and the importable engine. Bundled whole, because the @stdlib packages load slowly file by file. */
const node: ViteUserConfig = {
  publicDir: false,
  ssr: { noExternal: true },
  build: {
    target: 'node20',
    emptyOutDir: false,
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', worker: 'src/cli/node-worker.ts', index: 'src/index.ts' },
      output: { chunkFileNames: 'chunks/[name].js' },
    },
  },
};

export default defineConfig(({ isSsrBuild }) => (isSsrBuild ? node : page));
