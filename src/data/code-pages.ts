/**
 * What a word looks like in each code page, with its bytes as the characters of Latin-1. Western text has hardly any
 * such runs of high bytes. Where a name fits two of these, the first is taken.
 */
const WORDS: [encoding: string, word: RegExp][] = [
  ['windows-1251', /(?<![a-zA-Z\x80-\xff])(?:[\xa8\xc0-\xff][\xb3\xb8\xba\xbf\xe0-\xff]{2,})(?![a-zA-Z\x80-\xff])/g],
  ['euc-kr', /(?:[\xb0-\xc8][\xa1-\xfe]){2,}/g],
  ['gbk', /(?:[\xb0-\xd7][\xa1-\xfe]){2,}/g],
  ['shift_jis', /(?:[\x82\x83\x88-\x98][\x40-\x7e\x80-\xfc]|\x81\x5b){2,}/g],
];
const BYTES_TO_SAMPLE = 4096;
/** Of the high bytes, the share that must be in words. The rest are signs, single letters and rare characters. */
const SHARE_IN_WORDS = 0.6;

const highBytes = (text: string): number => text.replace(/[^\x80-\xff]/g, '').length;

/** The high bytes with their neighbours. */
function sampleOf(bytes: Uint8Array): string {
  const kept: number[] = [];
  for (let i = 0; i < bytes.length && kept.length < BYTES_TO_SAMPLE; i++) {
    if (bytes[i - 1] > 0x7f || bytes[i] > 0x7f || bytes[i + 1] > 0x7f) kept.push(bytes[i]);
    else if (kept.at(-1) !== 0x20) kept.push(0x20);
  }
  return String.fromCharCode(...kept);
}

/** The Cyrillic or East Asian code pages in which the text reads as words, the likeliest first. */
export function likelyCodePages(bytes: Uint8Array): string[] {
  const sample = sampleOf(bytes);
  return WORDS.map(([encoding, word]) => ({ encoding, covered: highBytes(sample.match(word)?.join('') ?? '') }))
    .filter(({ covered }) => covered > 0 && covered >= SHARE_IN_WORDS * highBytes(sample))
    .sort((a, b) => b.covered - a.covered)
    .map(({ encoding }) => encoding);
}
