const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_A_NUMBER = /^[+-]?(?:nan(?:\(ind\))?|1\.#(?:ind|qnan|snan)\d*(?:e\+?0+)?)$/i;
const INFINITE = /^([+-]?)(?:inf|infinity|∞|1\.#inf\d*(?:e\+?0+)?)$/i;

/** A number as instruments and people write it, with a decimal point or comma. Undefined for anything else. */
export function parseNumber(text: string): number | undefined {
  if (PLAIN.test(text)) return Number(text);
  const plain = text
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–‐‑]/g, '-')
    .replace(/(?<=\d),(?=\d)|^,(?=\d)|(?<=^[+-]),(?=\d)/, '.')
    .replace(/(?<=\d)d(?=[+-]\d)/i, 'e');
  if (PLAIN.test(plain)) return Number(plain);
  if (NOT_A_NUMBER.test(plain)) return NaN;
  const sign = INFINITE.exec(plain)?.[1];
  return sign === undefined ? undefined : sign === '-' ? -Infinity : Infinity;
}

/** The positive number that a header value such as `30.000 s` starts with, or null. */
export function positiveNumber(text: string | undefined): number | null {
  const value = parseNumber(text?.trim().split(/\s/)[0] ?? '') ?? NaN;
  return value > 0 && value < Infinity ? value : null;
}

/**
 * Whether the last cell of a file was cut off: the cells above it all have the same digits after the decimal mark,
 * and it has fewer. Cut in its exponent, it would be wrong by powers of ten.
 */
export function looksCut(last: string, above: string[]): boolean {
  const shape = (cell: string): string =>
    cell
      .trim()
      .replace(/^[+-]?\d*/, '')
      .replace(/\d/g, '0')
      .replace(/[+-]/, '+');
  if (parseNumber(last) === undefined) return true;
  if (above.length < 3) return false;
  const usual = shape(above[0]);
  return above.every((cell) => shape(cell) === usual) && shape(last) !== usual && usual.startsWith(shape(last));
}
