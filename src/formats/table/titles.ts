import { timeUnitOf, type ColumnRole, type TimeUnit } from './layout';

/** `LagTime_ms` as lag, time, ms; `stdb2` as std, b, 2. */
function partsOf(title: string): string[] {
  const spaced = title
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/\b(mean|avg|std)(?!s?\b|ev|dev|err)(?=\p{L}{1,3}\b)/gu, '$1 ');
  return spaced.match(/[\p{L}\ufffd?]+|\p{N}+/gu) ?? [];
}

export const wordsOf = (title: string): string[] => partsOf(title).filter((part) => !/^\p{N}/u.test(part));

/** Whether one whole word of the title matches. */
export const says = (title: string, word: RegExp): boolean => wordsOf(title).some((one) => word.test(one));

const X_WORDS = /^(x|t|lags?|lagtimes?|tau|τ|times?|delay|zeit|temps|tiempo)$/;
const DATA_WORDS =
  /^(y|g|acf|ccf|corr|correlations?|autocorrelation|crosscorrelation|auto|cross|data|run|curve|mean|average|avg)$/;
const SIGMA_WORDS =
  /^(sigmas?|σ|ς|sd|std|stdev|stddev|stderr|sem|se|err|errors?|dg|δg|dy|yerr|uncertainty|deviation|fehler)$/;
const FIT_WORDS = /^(fits?|fitted|w?res|w?resid|residuals?|residues?)$/;
const RESPONSE_WORDS = /^(irf|prompt|response|lamp|ludox)$/;
const BACKGROUND_WORDS = /^(bg|bkg|bkgd|bgd|back|background|base|baseline|dark|hintergrund)$/;
const REFERENCE_WORDS = /^(ref|reference|referenz|whole|total|unbleached)$/;
const COUNTER_WORDS =
  /^(index|idx|id|no|nr|number|row|unnamed|step|taustep|frames?|slices?|ch|chan|channels?|kanal|bins?)$/;

/** What a column's title says that it holds, if it does. */
export function roleOfTitle(title: string): ColumnRole | undefined {
  const [first = ''] = wordsOf(title);
  if (says(title, SIGMA_WORDS) || title.includes('±')) return 'sigma';
  if (says(title, FIT_WORDS) || first === 'model') return 'fit';
  if (/^(comments?|notes?|remarks?)$/.test(first)) return 'ignore';
  // G(tau) and "correlation time" each name both; the quantity comes first, or before "time".
  if (/^(g|y|acf|ccf)$/.test(first)) return 'y';
  if (X_WORDS.test(first) || (says(title, /^(time|lag|delay)$/) && !/\(\s*(lag|time|delay)/i.test(title))) return 'x';
  if (says(title, RESPONSE_WORDS)) return 'response';
  if (says(title, BACKGROUND_WORDS)) return 'background';
  if (says(title, REFERENCE_WORDS)) return 'reference';
  return says(title, DATA_WORDS) ? 'y' : undefined;
}

/** "Channel" heads channel numbers, but "Channel 1" may head data, so the values have the last word. */
export const mayCount = (title: string): boolean => COUNTER_WORDS.test(wordsOf(title)[0] ?? '');

export function unitOfTitle(title: string): TimeUnit | undefined {
  return wordsOf(title).map(timeUnitOf).findLast(Boolean);
}

/** A unit in a sentence above the table, such as "lag time in ms". */
export function unitOfPreamble(lines: string[]): TimeUnit | undefined {
  const phrases = lines.flatMap(
    (line) => line.match(/\b(lag|tau|time)( time)?\s?([([/_]|in )\s?[^\s)\]]{1,12}/i)?.[0] ?? [],
  );
  return phrases.map(unitOfTitle).findLast(Boolean);
}

const ROLE_WORDS = [SIGMA_WORDS, RESPONSE_WORDS, /^(g|y|of|tau|τ|mean|average|avg|dec|decay|data|counts)$/];

/** What tells a column from others of its role: `a 488` for both `G A488` and `sigma A488`. */
export function labelOfTitle(title: string): string {
  return partsOf(title)
    .filter((part) => !ROLE_WORDS.some((word) => word.test(part)))
    .join(' ');
}
