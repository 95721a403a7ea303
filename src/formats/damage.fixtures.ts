import fc from 'fast-check';
import { expect } from 'vitest';
import { InputError } from '../data/errors';

const HOSTILE_BYTES = [0, 0x7f, 0x80, 0xff, ...new TextEncoder().encode('\n\t ,;"#-9e[=')];

function damaged(bytes) {
  const position = fc.nat(bytes.length - 1);
  const value = fc.oneof(fc.constantFrom(...HOSTILE_BYTES), fc.nat(255));
  const overwritten = fc.array(fc.tuple(position, value, fc.integer({ min: 1, max: 4 })), {
    minLength: 1,
    maxLength: 4,
  });
  return fc.oneof(
    position.map((end) => bytes.slice(0, end)),
    overwritten.map((edits) => edits.reduce((copy, [at, byte, run]) => copy.fill(byte, at, at + run), bytes.slice())),
    fc
      .tuple(position, fc.nat(200))
      .map(([at, length]) => new Uint8Array(Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + length)]))),
  );
}

/** However a file is cut or overwritten, `read` gives something that passes `check`, or an InputError that names the file. */
export async function expectSurvivesDamage(bytes, read, check, numRuns = 150) {
  const property = fc.asyncProperty(damaged(bytes), async (content) => {
    const outcome = await read('the file', content).catch((error) => error);
    if (!(outcome instanceof Error)) return void check(outcome, content);
    if (!(outcome instanceof InputError)) throw outcome;
    expect(outcome.message).toMatch(/^the file[:,/]/);
  });
  await fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
}
