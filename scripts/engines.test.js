import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const read = (name) => readFileSync(new URL(`../${name}`, import.meta.url), 'utf8');
const { engines } = JSON.parse(read('package.json'));
const { '': root, ...packages } = JSON.parse(read('package-lock.json')).packages;

/** It declares Node 22, but only knip loads it, and knip supports Node 20 and runs there. */
const OVERSTATED = 'node_modules/strip-json-comments';

const ordinal = ([major, minor = 0, patch = 0]) => 1e6 * major + 1e3 * minor + patch;

/** For the forms of range that the lock file has. Any other fails the test. */
function allows(range, version) {
  return range.split('||').some((part) => {
    if (part.trim() === '*') return true;
    const [, sign, number] = /^\s*(\^|>=|(?=\d+\s*$))\s*(\d+(?:\.\d+){0,2})\s*$/.exec(part);
    const least = number.split('.').map(Number);
    return ordinal(version) >= ordinal(least) && (sign === '>=' || version[0] === least[0]);
  });
}

const needs = Object.entries(packages).flatMap(([path, { engines, optional }]) =>
  // npm leaves out an optional package that does not suit.
  engines?.node && !optional && path !== OVERSTATED ? [engines.node] : [],
);

test('engines allows just the versions of Node that every dependency allows', () => {
  const ranges = [...new Set(needs)];
  for (let major = 16; major <= 30; major++) {
    for (let minor = 0; minor <= 30; minor++) {
      const isAllowed = ranges.every((range) => allows(range, [major, minor]));
      expect(allows(engines.node, [major, minor]), `${major}.${minor}`).toBe(isAllowed);
    }
  }
  expect(root.engines).toEqual(engines);
});

test('the one package that is passed over is loaded by knip alone', () => {
  const users = Object.keys(packages).filter((path) => packages[path].dependencies?.['strip-json-comments']);
  expect(users).toEqual(['node_modules/knip']);
});

test('the README states the same versions', () => {
  expect(read('README.md')).toContain(`\`${engines.node}\``);
});
