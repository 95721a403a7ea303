import { timeUnitOf, type ColumnRole, type TimeUnit } from './layout';

/** `LagTime_ms` as lag, time, ms. */
function wordsOf(title: string): string[] {
  return title
    .slice(0, 200)
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\ufffd?]+/u)
    .filter(Boolean);
}

const X_WORDS = /^(x|t|lags?|lagtimes?|tau|τ|times?|delay|zeit)$/;
const G_WORDS =
  /^(y|g|acf|ccf|corr|correlations?|autocorrelation|crosscorrelation|auto|cross|data|run|curve|mean|average|avg)$/;
const SIGMA_WORDS =
  /^(sigmas?|σ|ς|sd|std|stdev|stddev|stderr|sem|se|err|errors?|dg|δg|dy|yerr|uncertainty|deviation|fehler)$/;
const IGNORED_WORDS =
  /^(fit|fitted|model|res|resid|residuals?|index|idx|no|nr|row|unnamed|step|taustep|comments?|notes?)$/;

/** What a column's title says that it holds, if it does. */
export function roleOfTitle(title: string): ColumnRole | undefined {
  const words = wordsOf(title);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  if (has(SIGMA_WORDS) || title.includes('±')) return 'sigma';
  if (words.length > 0 && IGNORED_WORDS.test(words[0])) return 'ignore';
  if (has(/^(fit|fitted|residuals?)$/)) return 'ignore';
  // G(tau) and "correlation time" each name both; the quantity comes first, or before "time".
  if (/^(g|y|acf|ccf)$/.test(words[0] ?? '')) return 'y';
  if (X_WORDS.test(words[0] ?? '') || (has(/^(time|lag|delay)$/) && !/\(\s*(lag|time|delay)/i.test(title))) return 'x';
  return has(G_WORDS) ? 'y' : undefined;
}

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

/** What tells a column from others of its role: `A488` for both `G A488` and `sigma A488`. */
export function labelOfTitle(title: string): string {
  const parts = title.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
  return parts.filter((part) => !SIGMA_WORDS.test(part) && !/^(g|y|of|tau|τ)$/.test(part)).join(' ');
}
