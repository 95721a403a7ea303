import { LAGS } from '../../formats/lags.fixtures';
import { createHash } from 'node:crypto';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { text } from '../../formats/bytes.fixtures';
import { G } from '../../formats/lags.fixtures';
import { openFile } from './open-file';

const GOOD = text(
  `lag (s),G\n${G(0.2)
    .map((y, i) => `${LAGS[i]},${y}\n`)
    .join('')}`,
);
const open = (bytes, size = bytes.length) =>
  openFile([{ name: 'a.zip', size, slice: async (from, to) => bytes.subarray(from, to) }]);
const summary = async (bytes) => (await open(bytes)).map((opened) => opened.message ?? opened.origin.file);

/** Overwrites the unpacked size that the archive's directory gives for each member. */
function claiming(zip, size) {
  const buffer = Buffer.from(zip);
  for (let at = buffer.indexOf('PK\x01\x02'); at >= 0; at = buffer.indexOf('PK\x01\x02', at + 1))
    buffer.writeUInt32LE(size, at + 24);
  return new Uint8Array(buffer);
}

test('an archive keeps its order and names, and one bad file among 200 does not stop the rest', async () => {
  const names = Array.from({ length: 200 }, (_, i) => `day/µ${200 - i}.fcs`);
  const zip = zipSync({
    ...Object.fromEntries(names.map((name, i) => [name, i === 7 ? text('FCS3.1    ') : GOOD])),
    '__MACOSX/._a': GOOD,
  });
  expect(await summary(zip)).toEqual(
    names.map((name, i) =>
      i === 7 ? expect.stringMatching(/^a\.zip\/day\/µ193\.fcs: .*flow-cytometry/) : `a.zip/${name}`,
    ),
  );
});

test('a file comes with its SHA-256', async () => {
  expect((await open(GOOD))[0].origin.checksum).toBe(createHash('sha256').update(GOOD).digest('hex'));
});

test('archives may be nested three deep', async () => {
  const nested = (depth) => (depth === 0 ? GOOD : zipSync({ z: nested(depth - 1) }));
  expect(await summary(nested(3))).toEqual(['a.zip/z/z/z']);
  expect(await summary(nested(4))).toEqual([expect.stringMatching(/nested more than 3 deep/)]);
});

test('sizes beyond the limits are refused before anything is unpacked', async () => {
  expect((await open(GOOD, 2 ** 31))[0].message).toMatch(/larger than the limit of 256 MB/);
  expect(await summary(claiming(zipSync({ a: GOOD }), 2 ** 31))).toEqual([
    expect.stringMatching(/unpacks to more than the limit/),
  ]);
  expect(await summary(claiming(zipSync({ a: new Uint8Array(1e7) }), 100))).toEqual([
    expect.stringMatching(/a\.zip\/a: It cannot be unpacked/),
  ]);
});

test('a damaged or cut archive is said to be so', async () => {
  const stored = zipSync({ a: GOOD }, { level: 0 });
  expect(await summary(stored.with(400, 0x37))).toEqual([expect.stringMatching(/damaged/)]);
  expect(await summary(stored.slice(0, 400))).toEqual([expect.stringMatching(/truncated/)]);
});
