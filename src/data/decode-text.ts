import { likelyCodePages } from './code-pages';

/** Windows-1252 differs from Latin-1 in these 32 characters, and Node 20's TextDecoder misses them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const MOST_STRAYS = 100;

/** By the byte order mark, or else by the zero bytes that UTF-16 puts beside every ASCII character. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(200, bytes.length >> 1);
  const zeros = [0, 0];
  for (let i = 0; i < 2 * pairs; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > 0.7 * pairs && zeros[0] < 0.1 * pairs) return 'utf-16le';
  if (zeros[0] > 0.7 * pairs && zeros[1] < 0.1 * pairs) return 'utf-16be';
  return undefined;
}

function strictly(encoding: string, bytes: Uint8Array, partial: boolean): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: partial });
  } catch {
    return undefined;
  }
}

const western = (bytes: Uint8Array): string =>
  new TextDecoder('latin1').decode(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]);

const digitsOf = (text: string): string => text.replace(/\D+/g, '');

/** UTF-8 in which a few characters were typed in Windows-1252. Undefined where those are not the fewer. */
function mendedUtf8(bytes: Uint8Array): string | undefined {
  const parts = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes).split('\ufffd', MOST_STRAYS + 2);
  const strays = parts.length - 1;
  if (strays > MOST_STRAYS || parts.join('').replace(/[\0-\x7f]+/g, '').length < 2 * strays) return undefined;
  let at = 0;
  const mended = parts.map((part) => {
    at += new TextEncoder().encode(part).length + 1;
    return part + western(bytes.subarray(at - 1, at));
  });
  return at === bytes.length + 1 ? mended.join('') : undefined;
}

/**
 * UTF-16, UTF-8 or a code page of Windows. A code page is a guess, so it may change names but never a digit.
 * `partial` allows for a character cut in two at the end.
 */
export function decodeText(bytes: Uint8Array, partial = false, onGuess?: (warning: string) => void): string {
  const wide = utf16Encoding(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const unicode = strictly('utf-8', bytes, partial);
  if (unicode !== undefined) return unicode;
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (marked) return mendedUtf8(bytes.subarray(3)) ?? new TextDecoder().decode(bytes);
  const usual = western(bytes);
  for (const encoding of likelyCodePages(bytes)) {
    const text = strictly(encoding, bytes, partial);
    if (text === undefined || digitsOf(text) !== digitsOf(usual)) continue;
    onGuess?.(
      `Its names are read in the code page ${encoding}, which is a guess. If they look wrong, save it as UTF-8.`,
    );
    return text;
  }
  return mendedUtf8(bytes) ?? usual;
}
