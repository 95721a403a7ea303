const GREEK = new Map(
  Object.entries({
    ...{ alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', epsilon: 'ε', eta: 'η', theta: 'θ', kappa: 'κ' },
    ...{ lambda: 'λ', mu: 'µ', nu: 'ν', pi: 'π', rho: 'ρ', sigma: 'σ', tau: 'τ', phi: 'φ', chi: 'χ', omega: 'ω' },
  }),
);
const GREEK_START = new RegExp(`^(${[...GREEK.keys()].join('|')})(?![a-z])`);

/** How a name is printed: `tauD1` as τ with the subscript D1, `w0` as w with 0, `offset` as it is. */
export function splitSymbol(name: string): { base: string; subscript: string } {
  const greek = GREEK_START.exec(name)?.[1];
  const base = greek ?? /^\p{L}\p{Ll}*/u.exec(name)?.[0] ?? name;
  const subscript = name.slice(base.length);
  return /^[\p{L}\p{N}_]*$/u.test(subscript)
    ? { base: GREEK.get(base) ?? base, subscript: subscript.replace(/^_/, '') }
    : { base: name, subscript: '' };
}

export function symbolText(name: string): string {
  const { base, subscript } = splitSymbol(name);
  return /^\p{Ll}{2}/u.test(subscript) && base.length > 1 ? `${base} ${subscript}` : base + subscript;
}
