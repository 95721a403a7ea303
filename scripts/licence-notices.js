import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const NOTICE_FILE = /^(licen[cs]e|copying|notice|copyright|ofl)/i;
const LEGAL_COMMENT = /^\/\*!|@license|@preserve|@copyright/;

const textOf = (...path) =>
  readFileSync(join(...path), 'utf8')
    .replace(/\r\n?/g, '\n')
    .trim();

/** The folder of the package that a module is in; undefined for the project's own. */
const packageFolder = (file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/** A prebuilt file names in such comments what it took from others, and minifying drops them. */
function legalComments(file) {
  if (!/\.([cm]?js|css)$/.test(file) || !existsSync(file)) return [];
  const comments = textOf(file).match(/\/\*[*!][^]*?\*\//g) ?? [];
  // Binary data in a string can look like a comment.
  return comments.filter(
    (text) => LEGAL_COMMENT.test(text) && /licen[cs]e|copyright/i.test(text) && !/[^\P{Cc}\s]/u.test(text),
  );
}

/** A package's own files of notices, or else the part of its README that gives the licence. */
function ownNotices(folder) {
  const files = readdirSync(folder)
    .sort()
    .filter((file) => statSync(join(folder, file)).isFile());
  const notices = files.filter((file) => NOTICE_FILE.test(file)).map((file) => textOf(folder, file));
  if (notices.length > 0) return notices;
  const readme = files.find((file) => /^readme/i.test(file));
  const section = readme && /^#+ *licen[cs]e[^]*copyright[^]*/im.exec(textOf(folder, readme))?.[0];
  return section ? [section] : [];
}

/** For what a package's own notices leave out. */
const keptFile = (name) => join(ROOT, 'scripts/notices', `${name.replace('/', '+')}.txt`);

/** The folder in which Node would find a package's dependency. */
function installed(name, from) {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return folder;
  return dirname(from) === from ? undefined : installed(name, dirname(from));
}

/** The bundler adds a few helpers of its own. The rest of Vite's file is about the tool itself. */
function bundlerNotices() {
  const [vite] = textOf(ROOT, 'node_modules/vite/LICENSE.md').split('# Licenses of bundled dependencies');
  return [
    { title: 'vite', texts: [vite.replace(/^# .*\n/, '').trim()] },
    { title: 'rolldown', texts: [textOf(ROOT, 'node_modules/rolldown/LICENSE')] },
  ];
}

function packagesOf(modules) {
  const filesIn = new Map();
  for (const id of modules) {
    const file = id.replace('\0', '').split('?')[0];
    const folder = packageFolder(file);
    if (folder) filesIn.set(folder, [...(filesIn.get(folder) ?? []), file]);
  }
  const packages = [];
  for (const [folder, files] of filesIn) {
    const { name, version, dependencies = {} } = JSON.parse(textOf(folder, 'package.json'));
    const notices = [...ownNotices(folder), ...[keptFile(name)].filter(existsSync).map((file) => textOf(file))];
    if (notices.length === 0 && files.length > 0)
      throw new Error(`${name} comes without a licence text. Put its notice in ${keptFile(name)}.`);
    packages.push({ title: `${name} ${version}`, texts: [...notices, ...files.sort().flatMap(legalComments)] });
    // Some packages have their dependencies copied into their own files, where the bundler cannot see them.
    for (const dependency of Object.keys(dependencies).map((other) => installed(other, folder)))
      if (dependency && !filesIn.has(dependency)) filesIn.set(dependency, []);
  }
  return packages.sort((a, b) => a.title.localeCompare(b.title, 'en'));
}

/** The notices for a bundle of these modules, as Markdown that reads as plain text. Each distinct text stands once. */
export function noticesFor(modules) {
  const own = { title: 'Tauscope', texts: [textOf(ROOT, 'LICENSE')] };
  const holders = new Map();
  for (const { title, texts } of [own, ...packagesOf(modules), ...bundlerNotices()])
    for (const text of texts) holders.set(text, (holders.get(text) ?? new Set()).add(title));
  const sections = [...holders].map(([text, titles]) => `## ${[...titles].join(', ')}\n\n${text}\n`);
  return [
    '# Licences\n\nTauscope contains the works below, or works that depend on them. Each notice follows the names of those that it covers.\n',
    ...sections,
  ].join('\n');
}
