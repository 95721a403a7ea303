import { expect, test } from 'vitest';
import { decodeText } from './decode-text';

const around = (hex) => Buffer.concat([Buffer.from('1.5\t'), Buffer.from(hex, 'hex'), Buffer.from('\t20\n')]);

// The bytes are those that Python's codecs give.
test.each([
  ['Образец ёж', 'windows-1251', 'cee1f0e0e7e5f620b8e6'],
  ['样品荧光', 'gbk', 'd1f9c6b7d3abb9e2'],
  ['試料サンプル表', 'shift_jis', '8e8e97bf835483938376838b955c'],
  ['시료 측정', 'euc-kr', 'bdc3b7e120c3f8c1a4'],
  ['“Größe”s ±5 µs, ação °C', 'windows-1252', '934772f6df65947320b13520b5732c2061e7e36f20b043'],
])('%s is read in %s', (name, encoding, hex) => {
  const warnings = [];
  expect(decodeText(around(hex), false, (warning) => warnings.push(warning))).toBe(`1.5\t${name}\t20\n`);
  expect(warnings).toEqual(encoding === 'windows-1252' ? [] : [expect.stringContaining(encoding)]);
});

test('one Western byte does not spoil a text in UTF-8', () => {
  expect(decodeText(Buffer.concat([Buffer.from('τ (µs), Ren'), Buffer.of(0xe9), Buffer.from(', 5')]))).toBe(
    'τ (µs), René, 5',
  );
});

test('a code page that would swallow digits is not taken', () => {
  expect(decodeText(around('d1f9c6b7d3abb9e281308130')).replace(/\D/g, '')).toBe('150020');
});
