import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDER = process.env.TAUSCOPE_CORPUS ?? fileURLToPath(new URL('../../../shared/corpus', import.meta.url));

/** The real files belong to others. Tests read them in place, and skip where they are absent. */
export const hasCorpus = existsSync(FOLDER);
export const NO_CORPUS = `the reference corpus is not at ${FOLDER}`;
if (!hasCorpus) console.warn(`Skipping tests on real files: ${NO_CORPUS}.`);

export const corpusPath = (file) => resolve(FOLDER, file);
export const corpusBytes = (file) => new Uint8Array(readFileSync(corpusPath(file)));
export const corpusJson = (file) => (hasCorpus ? JSON.parse(readFileSync(corpusPath(file), 'utf8')) : []);
