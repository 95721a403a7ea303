import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const OUTPUT = { encoding: 'utf8', maxBuffer: 2 ** 30 };
const plain = (value) => JSON.stringify(value, (_, part) => (ArrayBuffer.isView(part) ? [...part] : part));

/** Runs a script of this folder in the first Python that has the module, Debian's first. Null where none has. */
export function runPython(module, script, input) {
  const python = ['/usr/bin/python3', 'python3'].find(
    (path) => spawnSync(path, ['-c', `import ${module}`]).status === 0,
  );
  if (!python) {
    console.log(`Skipped the comparison with ${module}: install Debian's python3-${module}.`);
    return null;
  }
  const { stdout, stderr, status } = spawnSync(python, [here(script)], {
    ...OUTPUT,
    input: plain(input),
    env: { ...process.env, OPENBLAS_NUM_THREADS: '1' },
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

export function tableOf(curves) {
  const header = ['lag (s)', ...curves.flatMap(({ name }) => [`G ${name}`, `sigma ${name}`])];
  const rows = [...curves[0].x].map((lag, i) => [lag, ...curves.flatMap(({ y, sigma }) => [y[i], sigma[i]])]);
  return [header, ...rows, []].join('\n');
}

/** The best of three results of `tauscope fit`, each from a new process, so that its time includes all warming up. */
export function runCommand(curves, job, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), 'tauscope-'));
  writeFileSync(join(folder, 'curves.csv'), tableOf(curves));
  writeFileSync(join(folder, 'job.json'), JSON.stringify({ ...job, curves: [{ file: 'curves.csv' }] }));
  const results = [0, 1, 2].map(() =>
    JSON.parse(
      spawnSync('node', [here('../dist/cli.js'), 'fit', join(folder, 'job.json'), '--json', ...flags], OUTPUT).stdout,
    ),
  );
  rmSync(folder, { recursive: true });
  return results.sort((a, b) => a.fitSeconds - b.fitSeconds)[0];
}
