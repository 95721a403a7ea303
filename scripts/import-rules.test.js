import { resolve } from 'node:path';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import { expect, test } from 'vitest';
import { importRules } from './import-rules.js';

const config = {
  files: ['**/*.ts'],
  languageOptions: { parser: typescript.parser },
  plugins: { imports: { rules: importRules } },
  rules: { 'imports/layers': 'error', 'imports/no-circles': 'error' },
};
const faults = (file, code) =>
  new Linter()
    .verify(code, config, resolve('src', file))
    .map(({ message }) => message)
    .join(' ');

test.each([
  ['fit/a.ts', "import '../document/session';", 'fit/ may not import from document/'],
  ['workflow/a.ts', "export * from '../techniques/frap';", 'workflow/ may not import from techniques/'],
  ['cli/a.ts', "await import('../techniques');", 'cli/ may not import from techniques/'],
  ['techniques/frap/a.ts', "import '../lifetime/decay';", 'Use lifetime through its index.ts'],
  ['techniques/frap/a.ts', "import '../../ui/state/work';", 'Only a part of the page'],
  ['techniques/frap/a.ts', "import 'react';", 'Only ui/ folders know React'],
  ['workflow/a.ts', "import 'node:fs';", 'Only cli/ knows Node'],
  ['data/errors.ts', "import type { DisplayUnit } from './units';", 'circle: data/units.ts → data/errors.ts'],
])('%s: %s is refused', (file, code, fault) => expect(faults(file, code)).toContain(fault));

test('a technique may use the shared layers, and another through its index', () => {
  expect(
    faults('techniques/frap/ui/a.ts', "import 'react'; import '../../../ui/state/work'; import '../../lifetime';"),
  ).toBe('');
});
