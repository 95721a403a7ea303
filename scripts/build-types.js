import { execSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';

const RELATIVE_IMPORT = /(from |import\(|import |declare module )(['"])(\.[^'"]*)\2/g;

/** Writes the declarations of the library. */
export function buildTypes(folder) {
  execSync('tsc --project tsconfig.types.json', { stdio: 'inherit' });
  const merging = [];
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
    const path = join(folder, file);
    const text = readFileSync(path, 'utf8');
    // Node's own resolution wants an ending on every relative import, also in declarations.
    const withEnding = (_, keyword, quote, target) =>
      `${keyword}${quote}${target}${existsSync(join(dirname(path), `${target}.d.ts`)) ? '' : '/index'}.js${quote}`;
    writeFileSync(path, text.replace(RELATIVE_IMPORT, withEnding));
    if (text.includes('declare module')) merging.push(file.replaceAll(sep, '/').replace(/d\.ts$/, 'js'));
  }
  // What the techniques merge into the shared types is seen only where their declarations are loaded.
  appendFileSync(join(folder, 'index.d.ts'), merging.map((file) => `import './${file}';\n`).join(''));
}
