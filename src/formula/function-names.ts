/** The functions that a formula may call. */
const PUBLIC_NAMES = [
  ...(['sqrt', 'exp', 'log', 'log10', 'pow', 'abs', 'sign', 'min', 'max', 'floor', 'ceil', 'fmod', 'hypot'] as const),
  ...(['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'atan2', 'sinh', 'cosh', 'tanh'] as const),
  ...(['erf', 'erfc', 'erfcx', 'gamma', 'beta'] as const),
  ...(['besselj0', 'besselj1', 'besseli0', 'besseli1', 'besseli0e', 'besseli1e'] as const),
];

export type FunctionName = (typeof PUBLIC_NAMES)[number] | 'digamma';

export const FUNCTION_NAMES: readonly FunctionName[] = PUBLIC_NAMES;

const OF_TWO: FunctionName[] = ['pow', 'min', 'max', 'fmod', 'hypot', 'atan2', 'beta'];

/** Kept apart from the functions themselves, so that parsing a formula does not load them. */
export const argumentCount = (name: FunctionName): number => (OF_TWO.includes(name) ? 2 : 1);
