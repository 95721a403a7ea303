// Installs the packages when they are missing or older than the lock file, so that a fresh clone needs no extra step.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// A global install from git prepares the package without its build tools, and passes its own flags on.
const isDue = process.argv.includes('--if-missing')
  ? !changedAt('node_modules/vite')
  : changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json');
if (isDue) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --location=project --prefix .', { stdio: 'inherit' });
}
