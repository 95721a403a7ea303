// The linter's rules on who may import whom. Unlike the usual plugins, they count imports of types too.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

const SOURCE = resolve(import.meta.dirname, '../src');

const BASE = ['numerics', 'data'];
const BELOW_UI = [...BASE, 'formula', 'formats', 'fit', 'document', 'workflow'];

/** The folders of src/ that each folder may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  numerics: [],
  data: ['numerics'],
  formula: BASE,
  formats: BASE,
  fit: [...BASE, 'formula'],
  document: [...BASE, 'formula', 'formats', 'fit'],
  workflow: BELOW_UI,
  ui: BELOW_UI,
  cli: BELOW_UI,
  techniques: [...BELOW_UI, 'ui'],
};

/** They alone hand the techniques down. */
const ENTRY_POINTS = ['main.ts', 'worker.ts', 'index.ts', 'cli/main.ts', 'cli/node-worker.ts'];

const nameOf = (file) => relative(SOURCE, file).replaceAll(sep, '/');
const isPage = (name) => /^(main\.ts$|ui\/|techniques\/(page\.ts$|[^/]+\/ui\/))/.test(name);
const techniqueOf = (name) => /^techniques\/([^/]+)\//.exec(name)?.[1];

function resolved(file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const stem = resolve(dirname(file), specifier);
  return [`${stem}.ts`, `${stem}.tsx`, join(stem, 'index.ts')].find(existsSync);
}

function layerFault(from, to) {
  const [own, other] = [from, to].map((name) => name.split('/')[0]);
  if (isPage(to) && !isPage(from)) return 'Only a part of the page may import from a ui/ folder.';
  if (ENTRY_POINTS.includes(to)) return 'Nothing may import an entry point.';
  if (ENTRY_POINTS.includes(from)) return undefined;
  if (own !== other && !MAY_IMPORT[own]?.includes(other)) return `${own}/ may not import from ${other}/.`;
  const foreign = techniqueOf(to) !== techniqueOf(from) && techniqueOf(to);
  if (foreign && !/^techniques\/[^/]+\/(ui\/)?index\.ts$/.test(to)) return `Use ${foreign} through its index.ts.`;
}

function packageFault(from, specifier) {
  if (specifier.startsWith('node:') && !from.startsWith('cli/')) return 'Only cli/ knows Node.';
  if (/^(react|zustand|zundo|@mantine)/.test(specifier) && !isPage(from)) return 'Only ui/ folders know React.';
}

const known = new Map();

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => resolved(file, fileName) ?? []) });
  }
  return known.get(file).files;
}

/** The files by which `start` comes to import `goal`. Those in `seen` lead nowhere. */
function pathBetween(start, goal, seen) {
  if (start === goal) return [start];
  if (seen.has(start)) return undefined;
  seen.add(start);
  for (const next of importsOf(start)) {
    const rest = pathBetween(next, goal, seen);
    if (rest) return [start, ...rest];
  }
}

/** `checkerFor` gives, for a file, what is wrong with each specifier that it imports. */
const importRule = (checkerFor) => ({
  create(context) {
    const faultOf = checkerFor(context.filename);
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && faultOf(source.value);
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, TSImportType, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
});

export const importRules = {
  layers: importRule((file) => (specifier) => {
    const target = resolved(file, specifier);
    return target ? layerFault(nameOf(file), nameOf(target)) : packageFault(nameOf(file), specifier);
  }),
  'no-circles': importRule((file) => {
    const seen = new Set();
    return (specifier) => {
      const target = resolved(file, specifier);
      const path = target && pathBetween(target, file, seen);
      return path && `This import closes a circle: ${path.map(nameOf).join(' → ')}.`;
    };
  }),
};
