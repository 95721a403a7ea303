import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const base = ['numerics', 'data'];
const engine = [...base, 'formula', 'formats', 'models', 'fit', 'photons', 'simulate', 'statistics'];

/** The folders of src/ that each folder may import. */
const mayImport = {
  numerics: [],
  data: ['numerics'],
  formula: base,
  formats: base,
  photons: base,
  simulate: base,
  statistics: base,
  models: [...base, 'formula'],
  fit: [...base, 'formula', 'models'],
  session: engine,
  worker: [...engine, 'session'],
  ui: [...engine, 'session', 'worker'],
  cli: [...engine, 'session', 'worker'],
};

const tests = ['**/*.test.ts', '**/*.fixtures.ts'];

function importRules(folder) {
  const forbidden = Object.keys(mayImport).filter((other) => other !== folder && !mayImport[folder].includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${[...forbidden, 'index'].join('|')})(/|$)`, message: 'See docs/architecture.md.' },
  ];
  if (folder !== 'cli') patterns.push({ regex: '^node:', message: 'Only cli/ knows Node.' });
  if (folder !== 'ui') patterns.push({ regex: '^(react|zustand|@mantine)', message: 'Only ui/ knows React.' });
  return { files: [`src/${folder}/**`], ignores: tests, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      // The techniques fill some interfaces by merging into them.
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'always' }],
      eqeqeq: ['error', 'smart'],
    },
  },
  {
    files: ['src/**/ui/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  Object.keys(mayImport).map(importRules),
);
